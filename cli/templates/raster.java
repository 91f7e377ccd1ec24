import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

// Edit this class. It should translate calls and repair nothing, so that what fails is the library.
// Any member may be absent: its requirements are then "not implemented".
// With your library:  geocoverage check --command "java -cp my-library.jar Adapter.java"
class Adapter {
    record Extent(int[] low, int[] high) {}

    record Band(String name, double[] values) {}

    /** The matrix leads to the centres of cells, and values run along rows. */
    record Grid(String crs, Extent extent, double[][] gridToCRS, Band[] bands) {}

    /** The suite knows an error by its name. */
    static class PointOutsideCoverageException extends RuntimeException {
        PointOutsideCoverageException(double[] position) {
            super(Arrays.toString(position) + " is outside the raster.");
        }
    }

    /** A stand-in, so that this file runs as it is. Call your library in its place. */
    static class Coverage {
        private final Grid grid;

        Coverage(Grid grid) {
            this.grid = grid;
        }

        @Protocol.Property
        public String crs() {
            return grid.crs();
        }

        @Protocol.Property
        public int numSampleDimensions() {
            return grid.bands().length;
        }

        public double[] evaluateAsDouble(double[] position) {
            if (position.length != 2) throw new IllegalArgumentException("A position has two coordinates.");
            double[][] matrix = grid.gridToCRS();
            int width = grid.extent().high()[0] + 1, height = grid.extent().high()[1] + 1;
            double column = (position[0] - (matrix[0][2] - matrix[0][0] / 2)) / matrix[0][0];
            double row = (position[1] - (matrix[1][2] - matrix[1][1] / 2)) / matrix[1][1];
            if (!(column >= 0 && column < width && row >= 0 && row < height))
                throw new PointOutsideCoverageException(position);
            int index = (int) row * width + (int) column;
            return Arrays.stream(grid.bands()).mapToDouble(band -> band.values()[index]).toArray();
        }
    }

    static class Factory {
        // If the library only reads files, write readGeoTiff(byte[] content) in place of this.
        public Coverage createGridCoverage(Grid grid) {
            return new Coverage(grid);
        }
    }

    public static void main(String[] args) throws IOException {
        // What the library can be given. Delete each line that it does not need, and more is generated.
        Map<String, ?> supports = Map.ofEntries(
                Map.entry("rotation", false),
                Map.entry("flips", false),
                Map.entry("origins", false),
                Map.entry("dimensions", List.of(2)),
                Map.entry("crs", List.of("EPSG:32633", "EPSG:3857", "OGC:CRS84")),
                Map.entry("noData", false),
                Map.entry("scaling", false),
                Map.entry("interpolation", List.of()),
                Map.entry("features", List.of()),
                Map.entry("forms", List.of()));
        Protocol.serve(Map.of("name", "my-library", "version", "0.0.0", "supports", supports, "factory", new Factory()));
    }
}
