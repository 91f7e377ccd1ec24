import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

// Edit this class. It should translate calls and repair nothing, so that what fails is the library.
// With your library:  geocoverage check --command "java -cp my-library.jar Adapter.java"
class Adapter {
    record Extent(int[] low, int[] high) {}

    record Band(double[] values) {}

    /** The matrix leads to the centres of cells, and values run along rows. */
    record Grid(Extent extent, double[][] gridToCRS, Band[] bands) {
        int size(int axis) {
            return extent.high()[axis] + 1;
        }
    }

    static class Functions {
        /**
         * A stand-in, so that this file runs as it is. Call your library in its place.
         * It gives an array for each band, row after row, with NaN where there is no value.
         */
        public double[][] resample(Grid grid, Grid target, String method) {
            double[][] bands = new double[grid.bands().length][target.size(0) * target.size(1)];
            for (double[] band : bands) Arrays.fill(band, Double.NaN);
            for (int cell = 0; cell < bands[0].length; cell++) {
                int column = nearest(grid, target, 0, cell % target.size(0));
                int row = nearest(grid, target, 1, cell / target.size(0));
                if (column < 0 || column >= grid.size(0) || row < 0 || row >= grid.size(1)) continue;
                for (int band = 0; band < bands.length; band++)
                    bands[band][cell] = grid.bands()[band].values()[row * grid.size(0) + column];
            }
            return bands;
        }

        private static int nearest(Grid grid, Grid target, int axis, int index) {
            double[] from = target.gridToCRS()[axis], to = grid.gridToCRS()[axis];
            return (int) Math.floor((from[2] + index * from[axis] - to[2]) / to[axis] + 0.5);
        }
    }

    public static void main(String[] args) throws IOException {
        // What the library can be given. Delete each line that it does not need, and more is generated.
        Map<String, ?> supports = Map.ofEntries(
                Map.entry("resamplingMethods", List.of("nearest-neighbour")),
                Map.entry("rotation", false),
                Map.entry("flips", false),
                Map.entry("origins", false),
                Map.entry("noData", false),
                Map.entry("scaling", false),
                Map.entry("mixedSystems", false));
        Protocol.serve(Map.of("name", "my-library", "version", "0.0.0", "supports", supports, "functions", new Functions()));
    }
}
