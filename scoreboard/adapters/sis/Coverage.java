import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRenderedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.sis.coverage.SampleDimension;
import org.apache.sis.coverage.grid.BufferedGridCoverage;
import org.apache.sis.coverage.grid.GridCoverage;
import org.apache.sis.coverage.grid.GridCoverage2D;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.coverage.grid.GridGeometry;
import org.apache.sis.geometry.GeneralDirectPosition;
import org.apache.sis.image.DataType;
import org.apache.sis.image.PixelIterator;
import org.apache.sis.image.SequenceType;
import org.apache.sis.image.WritablePixelIterator;
import org.apache.sis.storage.DataStoreException;
import org.apache.sis.storage.GridCoverageResource;
import org.opengis.geometry.DirectPosition;
import org.opengis.geometry.Envelope;
import org.opengis.referencing.cs.CoordinateSystem;
import org.opengis.util.FactoryException;

/** A GridCoverage as the suite sees it. Values are those of its converted view, and blocks those of its packed view. */
class Coverage {
    record Axis(String name, String direction) {}

    record Reference(String id, List<Axis> axes) {}

    record Field(String name, String type, String units) {}

    /** One of the resolutions of a file, finest first. */
    static final class Level extends Coverage {
        private final GridCoverageResource file;
        private final int level;

        Level(GridCoverageResource file, int level) throws DataStoreException {
            super(file.read(level == 0 ? null : file.getGridGeometry().derive().subgrid((Envelope) null, file.getResolutions().get(level)).build()));
            this.file = file;
            this.level = level;
        }

        @Protocol.Property
        public int numOverviews() throws DataStoreException {
            return file.getResolutions().size() - 1 - level;
        }

        public Level getOverview(int index) throws DataStoreException {
            return new Level(file, level + 1 + index);
        }

        public Geometry getOverviewGridGeometry(int index) throws DataStoreException {
            return getOverview(index).gridGeometry();
        }
    }

    final GridCoverage coverage;
    final GridCoverage converted;
    private final GridCoverage.Evaluator evaluator;

    Coverage(GridCoverage coverage) {
        this.coverage = coverage;
        converted = coverage.forConvertedValues(true);
        evaluator = newEvaluator();
    }

    static Coverage of(Data.Grid grid) throws FactoryException {
        if (grid.overviews() != null) throw new UnsupportedOperationException("SIS has overviews only in files.");
        GridGeometry geometry = grid.geometry();
        GridExtent extent = geometry.getExtent();
        List<SampleDimension> bands = Arrays.stream(grid.bands()).map(band -> Band.describe(band, grid.dataType())).toList();
        double[][] values = Arrays.stream(grid.bands()).map(Data.Band::values).toArray(double[][]::new);
        boolean solid = extent.getDimension() > 2;
        int width = (int) extent.getSize(0), rows = (int) (extent.getSize(1) * (solid ? extent.getSize(2) : 1));
        if (values[0].length != width * rows) throw new UnsupportedOperationException("The adapter fills the image itself.");
        int[] tile = grid.tileSize() == null || solid ? new int[] {width, rows} : grid.tileSize();
        RenderedImage image = new Image(new Image.Description(0, 0, width, rows, tile[0], tile[1], 0, 0, grid.dataType(), values)).image;
        return new Coverage(solid
                ? new BufferedGridCoverage(geometry, bands, image.getTile(0, 0).getDataBuffer())
                : new GridCoverage2D(geometry, bands, image));
    }

    private GridCoverage.Evaluator newEvaluator() {
        GridCoverage.Evaluator made = converted.evaluator();
        made.setWraparoundEnabled(true);
        return made;
    }

    @Protocol.Property
    public Reference crs() throws FactoryException {
        var crs = coverage.getCoordinateReferenceSystem();
        CoordinateSystem axes = crs.getCoordinateSystem();
        return new Reference(Data.codeOf(crs), IntStream.range(0, axes.getDimension())
                .mapToObj(axes::getAxis)
                .map(axis -> new Axis(axis.getName().getCode(), axis.getDirection().identifier()))
                .toList());
    }

    @Protocol.Property
    public boolean dataEditable() {
        return coverage.render(plane(coverage.getGridGeometry().getExtent())) instanceof WritableRenderedImage;
    }

    @Protocol.Property
    public Data.Envelope envelope() throws FactoryException {
        return Data.Envelope.of(coverage.getEnvelope().orElseThrow());
    }

    @Protocol.Property
    public Geometry gridGeometry() {
        return new Geometry(coverage.getGridGeometry());
    }

    @Protocol.Property
    public int numSampleDimensions() {
        return coverage.getSampleDimensions().size();
    }

    @Protocol.Property
    public Map<String, List<Field>> rangeType() {
        return Map.of("fields", converted.getSampleDimensions().stream()
                .map(band -> new Field(band.getName().toString(), "number", band.getUnits().map(Object::toString).orElse(null)))
                .toList());
    }

    @Protocol.Property
    public List<String> dimensionNames() throws FactoryException {
        return crs().axes().stream().map(Axis::name).toList();
    }

    @Protocol.Property
    public int[] optimalDataBlockSizes() {
        RenderedImage image = coverage.render(plane(coverage.getGridGeometry().getExtent()));
        return new int[] {image.getTileWidth(), image.getTileHeight()};
    }

    public Band getSampleDimension(int index) {
        GridExtent all = coverage.getGridGeometry().getExtent();
        long[] first = Data.Extent.of(all).low();
        SampleDimension dimension = coverage.getSampleDimensions().get(index);
        return new Band(dimension, coverage.render(new GridExtent(null, first, first, true)));
    }

    public double[] evaluateAsDouble(Object position) throws FactoryException {
        return evaluator.apply(Data.position(position));
    }

    public List<Map<String, Double>> evaluate(Object position) throws FactoryException {
        double[] values = evaluateAsDouble(position);
        Map<String, Double> record = new LinkedHashMap<>();
        for (int band = 0; band < values.length; band++)
            record.put(converted.getSampleDimensions().get(band).getName().toString(), Double.isNaN(values[band]) ? null : values[band]);
        if (record.size() < values.length) throw new UnsupportedOperationException("SIS gives these bands one name, so they make no record.");
        return List.of(record);
    }

    public double[] evaluateMany(double[] coordinates) {
        int dimension = coverage.getGridGeometry().getDimension();
        List<DirectPosition> positions = new ArrayList<>();
        for (int at = 0; at < coordinates.length; at += dimension) {
            var position = new GeneralDirectPosition(Arrays.copyOfRange(coordinates, at, at + dimension));
            // A stream of SIS needs each position to name its system.
            position.setCoordinateReferenceSystem(coverage.getCoordinateReferenceSystem());
            positions.add(position);
        }
        GridCoverage.Evaluator lenient = newEvaluator();
        lenient.setNullIfOutside(true);
        return lenient.stream(positions, false)
                .flatMapToDouble(values -> values == null ? DoubleStream.generate(() -> Double.NaN).limit(numSampleDimensions()) : Arrays.stream(values))
                .toArray();
    }

    private static GridExtent plane(GridExtent extent) {
        if (extent.getDimension() > 2) throw new UnsupportedOperationException("An image of SIS has two axes.");
        return extent;
    }

    /** A rendered image has the first cell of its range at (0, 0), and may hold more than the range. */
    private static PixelIterator.Builder over(GridExtent range) {
        return new PixelIterator.Builder()
                .setIteratorOrder(SequenceType.LINEAR)
                .setRegionOfInterest(new Rectangle((int) range.getSize(0), (int) range.getSize(1)));
    }

    private List<Number> read(Data.Extent range, BiFunction<PixelIterator, Integer, Number> sample) {
        GridExtent extent = plane(range.toSis());
        PixelIterator pixels = over(extent).create(coverage.render(extent));
        List<Number> samples = new ArrayList<>();
        while (pixels.next()) for (int band = 0; band < pixels.getNumBands(); band++) samples.add(sample.apply(pixels, band));
        return samples;
    }

    private interface Writer {
        void write(WritablePixelIterator pixels, int first, int end);
    }

    private void write(Data.Extent range, Writer writer) throws IOException {
        GridExtent extent = plane(range.toSis());
        if (!(coverage.render(extent) instanceof WritableRenderedImage image))
            throw new UnsupportedOperationException("SIS renders this range as an image that cannot be written.");
        try (WritablePixelIterator pixels = over(extent).createWritable(image)) {
            for (int at = 0; pixels.next(); at += pixels.getNumBands()) writer.write(pixels, at, at + pixels.getNumBands());
        }
    }

    /** SIS gives and takes bytes and shorts only as the data elements of an image of that type. */
    private static void require(DataType type, PixelIterator pixels) {
        if (pixels.getDataType() != type) throw new UnsupportedOperationException("The image has other data elements than " + type + ".");
    }

    public List<Number> getDataBlockAsByte(Data.Extent range) {
        return read(range, (pixels, band) -> {
            require(DataType.BYTE, pixels);
            return Byte.toUnsignedInt(((byte[]) pixels.getDataElements(null))[band]);
        });
    }

    public List<Number> getDataBlockAsShort(Data.Extent range) {
        return read(range, (pixels, band) -> {
            require(DataType.SHORT, pixels);
            return ((short[]) pixels.getDataElements(null))[band];
        });
    }

    public void setDataBlockAsByte(Data.Extent range, int[] values) throws IOException {
        setDataBlockAsInteger(range, values);
    }

    public void setDataBlockAsShort(Data.Extent range, int[] values) throws IOException {
        setDataBlockAsInteger(range, values);
    }

    public List<Number> getDataBlockAsInteger(Data.Extent range) {
        return read(range, PixelIterator::getSample);
    }

    public List<Number> getDataBlockAsFloat(Data.Extent range) {
        return read(range, PixelIterator::getSampleFloat);
    }

    public List<Number> getDataBlockAsDouble(Data.Extent range) {
        return read(range, PixelIterator::getSampleDouble);
    }

    public void setDataBlockAsInteger(Data.Extent range, int[] values) throws IOException {
        write(range, (pixels, first, end) -> pixels.setPixel(Arrays.copyOfRange(values, first, Math.min(end, values.length))));
    }

    public void setDataBlockAsFloat(Data.Extent range, float[] values) throws IOException {
        write(range, (pixels, first, end) -> pixels.setPixel(Arrays.copyOfRange(values, first, Math.min(end, values.length))));
    }

    public void setDataBlockAsDouble(Data.Extent range, double[] values) throws IOException {
        write(range, (pixels, first, end) -> pixels.setPixel(Arrays.copyOfRange(values, first, Math.min(end, values.length))));
    }
}
