import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRenderedImage;
import java.util.stream.IntStream;
import org.apache.sis.image.ImageProcessor;
import org.apache.sis.image.PixelIterator;
import org.apache.sis.image.SequenceType;
import org.apache.sis.image.WritablePixelIterator;

/** A PixelIterator as the suite sees it. That of SIS stops at pixels, and the suite's at each band of a pixel. */
final class Pixels {
    record Options(Data.Region subArea, Data.Extent box, Integer xSubsampling, Integer ySubsampling, int[] sourceBands, String flow, Object selection) {}

    private final PixelIterator pixels;
    private int band;
    private boolean finished;

    Pixels(RenderedImage image, Options options) {
        for (Integer step : new Integer[] {options.xSubsampling(), options.ySubsampling()})
            if (step != null && step != 1) throw new UnsupportedOperationException("An iterator of SIS does not subsample.");
        if (options.flow() != null && !options.flow().equals("zxy") || options.selection() != null)
            throw new UnsupportedOperationException("An iterator of SIS scans a rectangle, row after row.");
        Rectangle area = options.subArea() == null ? null : options.subArea().toAwt();
        int[] bands = options.sourceBands();
        if (options.box() != null) {
            if (area != null || bands != null) throw new UnsupportedOperationException("An iterator of SIS has one region.");
            long[] low = options.box().low(), high = options.box().high();
            area = new Rectangle((int) low[0], (int) low[1], (int) (high[0] - low[0] + 1), (int) (high[1] - low[1] + 1));
            if (low.length > 2) bands = IntStream.rangeClosed((int) low[2], (int) high[2]).toArray();
        }
        RenderedImage selected = bands == null ? image : new ImageProcessor().selectBands(image, bands);
        var builder = new PixelIterator.Builder().setRegionOfInterest(area);
        // By default it runs tile after tile, and says whether that is also row after row.
        if (builder.create(selected).getIterationOrder().isEmpty()) builder.setIteratorOrder(SequenceType.LINEAR);
        pixels = selected instanceof WritableRenderedImage writable ? builder.createWritable(writable) : builder.create(selected);
        band = pixels.getNumBands() - 1;
    }

    public boolean next() {
        finished = band + 1 == pixels.getNumBands() && !pixels.next();
        if (finished) return false;
        band = (band + 1) % pixels.getNumBands();
        return true;
    }

    public void rewind() {
        pixels.rewind();
        finished = false;
        band = pixels.getNumBands() - 1;
    }

    public boolean move(int count) {
        int target = linearPosition() + count, pixel = target / pixels.getNumBands();
        if (target < 0 || target >= size()) throw new UnsupportedOperationException("SIS moves only to a pixel of its region.");
        Rectangle domain = pixels.getDomain();
        pixels.moveTo(domain.x + pixel % domain.width, domain.y + pixel / domain.width);
        band = target % pixels.getNumBands();
        return true;
    }

    public void setSample(double value) {
        if (!(pixels instanceof WritablePixelIterator writable)) throw new UnsupportedOperationException("These bands cannot be written.");
        writable.setSample(band, value);
    }

    @Protocol.Property
    public int size() {
        return pixels.getDomain().width * pixels.getDomain().height * pixels.getNumBands();
    }

    @Protocol.Property
    public int linearPosition() {
        Rectangle domain = pixels.getDomain();
        try {
            return ((y() - domain.y) * domain.width + x() - domain.x) * pixels.getNumBands() + band;
        } catch (IllegalStateException offTheScan) {
            return finished ? size() : -1;
        }
    }

    @Protocol.Property
    public int x() {
        return pixels.getPosition().x;
    }

    @Protocol.Property
    public int y() {
        return pixels.getPosition().y;
    }

    @Protocol.Property
    public int band() {
        // Off the scan, this throws.
        pixels.getPosition();
        return band;
    }

    @Protocol.Property
    public String dataType() {
        return Image.nameOf(pixels.getDataType());
    }

    @Protocol.Property
    public int sample() {
        return pixels.getSample(band);
    }

    @Protocol.Property
    public float sampleFloat() {
        return pixels.getSampleFloat(band);
    }

    @Protocol.Property
    public double sampleDouble() {
        return pixels.getSampleDouble(band);
    }
}
