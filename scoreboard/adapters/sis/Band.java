import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.measure.Unit;
import org.apache.sis.coverage.Category;
import org.apache.sis.coverage.SampleDimension;
import org.apache.sis.image.DataType;
import org.apache.sis.measure.NumberRange;
import org.apache.sis.measure.Units;
import org.apache.sis.referencing.operation.transform.TransferFunction;
import org.opengis.referencing.operation.MathTransform1D;

/** A SampleDimension as the suite sees it. */
final class Band {
    private static final Map<DataType, String> TYPES = Map.of(
            DataType.BYTE, "unsigned-8bits", DataType.USHORT, "unsigned-16bits", DataType.SHORT, "signed-16bits",
            DataType.INT, "signed-32bits", DataType.FLOAT, "real-32bits", DataType.DOUBLE, "real-64bits");
    private static final Map<String, double[]> RANGES = Map.of(
            "uint8", new double[] {0, 255},
            "uint16", new double[] {0, 65535},
            "int16", new double[] {Short.MIN_VALUE, Short.MAX_VALUE},
            "int32", new double[] {Integer.MIN_VALUE, Integer.MAX_VALUE});

    private final SampleDimension dimension;
    private final RenderedImage image;

    Band(SampleDimension dimension, RenderedImage image) {
        this.dimension = dimension;
        this.image = image;
    }

    static MathTransform1D linear(double scale, double offset) {
        TransferFunction function = new TransferFunction();
        function.setScale(scale);
        function.setOffset(offset);
        return function.getTransform();
    }

    /** SIS knows no-data as a category, and categories must not overlap: the measurements are the ranges between those. */
    static SampleDimension describe(Data.Band band, String dataType) {
        var builder = new SampleDimension.Builder().setName(band.name());
        if (band.palette() != null || band.bits() != null) throw new UnsupportedOperationException("SIS leaves palettes and bits to Java's images.");
        List<double[]> gaps = new ArrayList<>();
        if (band.noData() != null) {
            double sample = dataType.equals("float32") ? (double) band.noData().floatValue() : band.noData();
            if (Double.isInfinite(sample)) throw new UnsupportedOperationException("A range of SIS cannot hold an infinity.");
            builder.addQualitative(null, sample);
            if (!Double.isNaN(sample)) gaps.add(new double[] {sample, sample});
        }
        Data.Category[] categories = band.categories() == null ? new Data.Category[0] : band.categories();
        if (Arrays.stream(categories).anyMatch(category -> "quantity".equals(category.kind())))
            throw new UnsupportedOperationException("The adapter makes the quantitative categories itself.");
        long classes = Arrays.stream(categories).filter(category -> !"no-data".equals(category.kind())).count();
        if (classes > 0 && (classes < categories.length || band.noData() != null || band.scale() != null || band.offset() != null))
            throw new UnsupportedOperationException("Among measurements, SIS converts a class to NaN.");
        for (Data.Category category : categories) {
            builder.addQualitative(category.name(), category.range()[0], category.range()[1]);
            gaps.add(category.range());
        }
        if (classes > 0) return builder.build();
        gaps.sort(Comparator.comparingDouble(gap -> gap[0]));
        MathTransform1D function = linear(band.scale() == null ? 1 : band.scale(), band.offset() == null ? 0 : band.offset());
        Unit<?> unit = band.units() == null ? null : Units.valueOf(band.units());
        double[] all = RANGES.getOrDefault(dataType, new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
        boolean whole = RANGES.containsKey(dataType);
        double from = band.minimum() == null ? all[0] : band.minimum(), last = band.maximum() == null ? all[1] : band.maximum();
        gaps.add(null);
        for (double[] gap : gaps) {
            double to = gap == null ? last : Math.min(last, whole ? Math.ceil(gap[0]) - 1 : Math.nextDown(gap[0]));
            if (from <= to) builder.addQuantitative(null, whole ? NumberRange.create((int) from, true, (int) to, true) : NumberRange.create(from, true, to, true), function, unit);
            if (gap != null) from = Math.max(from, whole ? Math.floor(gap[1]) + 1 : Math.nextUp(gap[1]));
        }
        return builder.build();
    }

    @Protocol.Property
    public String description() {
        return dimension.getName().toString();
    }

    @Protocol.Property
    public String sampleDimensionType() {
        int bits = image.getSampleModel().getSampleSize(0);
        return bits < 8 ? "unsigned-" + bits + (bits == 1 ? "bit" : "bits") : TYPES.get(DataType.forBands(image));
    }

    @Protocol.Property
    public List<int[]> palette() {
        if (!(image.getColorModel() instanceof IndexColorModel colours)) return List.of();
        return IntStream.range(0, colours.getMapSize())
                .mapToObj(i -> new int[] {colours.getRed(i), colours.getGreen(i), colours.getBlue(i)})
                .toList();
    }

    @Protocol.Property
    public List<String> categoryNames() {
        List<String> names = new ArrayList<>();
        for (Category category : dimension.getCategories()) {
            if (category.isQuantitative()) continue;
            while (names.size() < category.getSampleRange().getMinDouble()) names.add("");
            while (names.size() <= category.getSampleRange().getMaxDouble()) names.add(category.getName().toString());
        }
        return names;
    }

    @Protocol.Property
    public Collection<Number> noDataValues() {
        return dimension.getNoDataValues();
    }

    @Protocol.Property
    public double scale() {
        return dimension.getTransferFunctionFormula().map(TransferFunction::getScale).orElse(1.0);
    }

    @Protocol.Property
    public double offset() {
        return dimension.getTransferFunctionFormula().map(TransferFunction::getOffset).orElse(0.0);
    }

    @Protocol.Property
    public double minimumValue() {
        return dimension.getSampleRange().orElseThrow(UnsupportedOperationException::new).getMinDouble();
    }

    @Protocol.Property
    public double maximumValue() {
        return dimension.getSampleRange().orElseThrow(UnsupportedOperationException::new).getMaxDouble();
    }

    @Protocol.Property
    public String units() {
        return dimension.getUnits().map(Object::toString).orElse(null);
    }
}
