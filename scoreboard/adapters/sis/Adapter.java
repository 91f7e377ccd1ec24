import java.awt.Shape;
import java.awt.image.DataBufferDouble;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.logging.LogManager;
import javax.measure.IncommensurableException;
import org.apache.sis.coverage.CoverageCombiner;
import org.apache.sis.coverage.IllegalSampleDimensionException;
import org.apache.sis.coverage.RegionOfInterest;
import org.apache.sis.coverage.SampleDimension;
import org.apache.sis.coverage.SubspaceNotSpecifiedException;
import org.apache.sis.coverage.grid.BufferedGridCoverage;
import org.apache.sis.coverage.grid.DisjointExtentException;
import org.apache.sis.coverage.grid.GridCoverage;
import org.apache.sis.coverage.grid.GridCoverageProcessor;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.coverage.grid.GridGeometry;
import org.apache.sis.coverage.grid.GridRoundingMode;
import org.apache.sis.coverage.grid.IllegalGridGeometryException;
import org.apache.sis.coverage.grid.IncompleteGridGeometryException;
import org.apache.sis.coverage.grid.PixelInCell;
import org.apache.sis.image.ImageProcessor;
import org.apache.sis.image.Interpolation;
import org.apache.sis.image.PixelIterator;
import org.apache.sis.image.SequenceType;
import org.apache.sis.storage.DataStoreContentException;
import org.apache.sis.storage.DataStoreException;
import org.apache.sis.storage.GridCoverageResource;
import org.apache.sis.storage.StorageConnector;
import org.apache.sis.storage.geotiff.GeoTiffStore;
import org.apache.sis.storage.geotiff.GeoTiffStoreProvider;
import org.apache.sis.util.Version;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.MathTransform1D;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** Apache SIS as the suite sees it. The adapter translates calls and repairs nothing. */
final class Adapter {
    record Resampling(Data.Grid grid, String method, Boolean antialias) {}

    record Rescaling(double scale, double offset) {}

    record Opening(String[] variables) {}

    record Summary(int count, double min, double max, double sum, double mean, double stdDev) {}

    static final class Functions {
        /** SIS draws its lines in the coordinates of the image, and takes a transform for them. */
        public List<List<double[]>> contours(Data.Grid grid, double level) throws FactoryException {
            GridCoverage coverage = Coverage.of(grid).converted;
            MathTransform toMap = coverage.getGridGeometry().shiftGridToZeros().getGridToCRS(PixelInCell.CELL_CENTER);
            Shape found = new ImageProcessor().isolines(coverage.render(null), new double[][] {{level}}, toMap).get(0).get(level);
            return found == null ? List.of() : Data.lines(found);
        }

        public List<int[]> sequence(String type, int[] sizes) {
            if (sizes.length != 2) throw new UnsupportedOperationException("An image of SIS has two axes.");
            var tiled = new Image(new Image.Description(0, 0, sizes[0], sizes[1], 2, 2, 0, 0, "uint8", new double[1][0]));
            PixelIterator pixels = new PixelIterator.Builder().setIteratorOrder(SequenceType.LINEAR).create(tiled.image);
            List<int[]> cells = new ArrayList<>();
            while (pixels.next()) cells.add(new int[] {pixels.getPosition().x, pixels.getPosition().y});
            return cells;
        }
    }

    public Coverage createGridCoverage(Data.Grid grid) throws FactoryException {
        return Coverage.of(grid);
    }

    public Geometry.Plane createGridGeometry2D(Geometry.Parts parts) throws FactoryException, TransformException {
        return new Geometry.Plane(Geometry.of(parts).geometry);
    }

    public Points createRectifiedGrid(Data.Grid grid) throws FactoryException {
        return new Points(grid.geometry());
    }

    public Geometry createGridGeometry(Geometry.Parts parts) throws FactoryException, TransformException {
        return Geometry.of(parts);
    }

    public Image createImage(Image.Description image) {
        return new Image(image);
    }

    public Pixels createPixelIterator(Image image, Pixels.Options options) {
        return new Pixels(image.image, options == null ? Protocol.as(Pixels.Options.class, Map.of()) : options);
    }

    private static GridCoverageResource open(byte[] content) throws DataStoreException {
        return new GeoTiffStore(new GeoTiffStoreProvider(), new StorageConnector(ByteBuffer.wrap(content))).components().get(0);
    }

    public Coverage readGeoTiff(byte[] content) throws DataStoreException {
        try {
            return new Coverage.Level(open(content), 0);
        } catch (DataStoreContentException error) {
            if (error.getMessage().endsWith("is unsupported.")) throw new UnsupportedOperationException(error.getMessage());
            throw error;
        }
    }

    /** The reader may give whole tiles, so what it gives is clipped. */
    public Coverage readGeoTiffWindow(byte[] content, Data.Envelope window) throws DataStoreException, FactoryException {
        GridCoverageResource file = open(content);
        return crop(new Coverage(file.read(within(file.getGridGeometry(), window))), window);
    }

    public Cube openCube(byte[] content, Opening options) throws DataStoreException {
        return Cube.open(content, options.variables()[0]);
    }

    private static GridGeometry within(GridGeometry grid, Data.Envelope window) throws FactoryException {
        return grid.derive().rounding(GridRoundingMode.ENCLOSING).subgrid(window.toSis(grid.getCoordinateReferenceSystem())).build();
    }

    public Coverage resample(Coverage source, Resampling options) throws FactoryException, TransformException {
        if (Boolean.TRUE.equals(options.antialias())) throw new UnsupportedOperationException("SIS does not widen its kernels.");
        GridCoverageProcessor processor = new GridCoverageProcessor();
        processor.setInterpolation(options.method().equals("bilinear") ? Interpolation.BILINEAR : Interpolation.NEAREST);
        return new Coverage(processor.resample(source.converted, options.grid().geometry()));
    }

    public Coverage crop(Coverage source, Data.Envelope window) throws FactoryException {
        return new Coverage(new GridCoverageProcessor().clip(source.coverage, within(source.coverage.getGridGeometry(), window).getExtent()));
    }

    public Coverage rescale(Coverage source, Rescaling options) {
        if (options.scale() == 0) throw new UnsupportedOperationException("A transfer function of SIS has an inverse.");
        MathTransform1D[] functions = new MathTransform1D[source.numSampleDimensions()];
        Arrays.fill(functions, Band.linear(options.scale(), options.offset()));
        return new Coverage(new GridCoverageProcessor().convert(source.converted, functions, null));
    }

    /** A CoverageCombiner writes each piece over those before it, into a coverage that the caller makes. */
    public Coverage mosaic(Coverage[] pieces) throws TransformException, IncommensurableException {
        GridGeometry first = pieces[0].coverage.getGridGeometry();
        GridExtent all = first.getExtent();
        List<GridCoverage> layers = new ArrayList<>();
        for (Coverage piece : pieces) {
            if (piece.converted.getSampleDimensions().stream().anyMatch(SampleDimension::allowsNaN))
                throw new UnsupportedOperationException("SIS combines pieces as if they were opaque.");
            all = all.union(first.extentOf(piece.coverage.getGridGeometry(), PixelInCell.CELL_CORNER, GridRoundingMode.NEAREST));
            layers.add(0, piece.converted);
        }
        double[] blank = new double[(int) (all.getSize(0) * all.getSize(1)) * pieces[0].numSampleDimensions()];
        Arrays.fill(blank, Double.NaN);
        var whole = new GridGeometry(first, all, null);
        var combiner = new CoverageCombiner(
                new BufferedGridCoverage(whole, pieces[0].converted.getSampleDimensions(), new DataBufferDouble(blank, blank.length)));
        combiner.acceptAll(layers.toArray(GridCoverage[]::new));
        return new Coverage(combiner.result());
    }

    public Coverage selectBands(Coverage source, int[] bands) {
        return new Coverage(new GridCoverageProcessor().selectSampleDimensions(source.coverage, bands));
    }

    public List<Summary> statistics(Coverage source) {
        return summaries(source.converted, null);
    }

    public List<Summary> zonalStatistics(Coverage source, Map<?, ?> zone, Map<?, ?> options) throws TransformException {
        if (options.containsKey("quantiles")) throw new UnsupportedOperationException("SIS has no quantiles.");
        var region = new RegionOfInterest(Data.shape(zone), Data.eastFirst(source.coverage.getCoordinateReferenceSystem()));
        return summaries(source.converted, region.toShape2D(source.coverage.getGridGeometry().shiftGridToZeros()));
    }

    private static List<Summary> summaries(GridCoverage coverage, Shape area) {
        return Arrays.stream(new ImageProcessor().valueOfStatistics(coverage.render(null), area))
                .map(band -> new Summary(band.count(), band.minimum(), band.maximum(), band.sum(), band.mean(), band.standardDeviation(true)))
                .toList();
    }

    public static void main(String[] args) throws IOException, FactoryException {
        // Some files are damaged on purpose, and SIS would warn of each.
        LogManager.getLogManager().reset();
        Locale.setDefault(Locale.ENGLISH);
        // The EPSG database takes longer to open than a call may.
        Data.system("EPSG:3035");
        Map<String, ?> supports = Map.of(
                "dataTypes", List.of("uint8", "uint16", "int16", "int32", "float32", "float64"),
                "features", List.of("units", "categories", "editable", "overviews", "palette", "bits"),
                "evaluationMethods", List.of("nearest-neighbour"),
                "resamplingMethods", List.of("nearest-neighbour", "bilinear"),
                "weightings", List.of("centre"),
                "forms", List.of("position-objects", "other-systems", "wrapped", "typed-arrays"),
                "flows", List.of("zxy"),
                // Isolines are kept in single precision.
                "precision", "float32",
                "sequenceTypes", List.of("linear"));
        Map<Class<?>, String> errors = Map.of(
                // SIS refuses a band whose ranges on either side of no-data meet once they are scaled.
                IllegalSampleDimensionException.class, "NotImplementedError",
                DisjointExtentException.class, "InvalidRangeError",
                IllegalGridGeometryException.class, "InvalidGridGeometryError",
                IncompleteGridGeometryException.class, "InvalidGridGeometryError",
                SubspaceNotSpecifiedException.class, "InvalidGridGeometryError",
                DataStoreContentException.class, "FormatError");
        Protocol.serve(
                Map.of("name", "Apache SIS", "version", Version.SIS.toString(), "supports", supports, "factory", new Adapter(), "functions", new Functions()),
                errors);
    }
}
