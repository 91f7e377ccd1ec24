import java.awt.Point;
import java.awt.image.BandedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.awt.image.WritableRenderedImage;
import java.util.Arrays;
import java.util.Map;
import org.apache.sis.image.DataType;
import org.apache.sis.image.internal.shared.WritableTiledImage;

/** A tiled image as the suite sees it. */
final class Image {
    record Description(
            int minX, int minY, int width, int height, int tileWidth, int tileHeight, int tileGridXOffset, int tileGridYOffset,
            String dataType, double[][] bands) {}

    record Samples(int x, int y, int width, int height, String dataType, double[][] bands) {}

    static final Map<String, DataType> TYPES = Map.of(
            "uint8", DataType.BYTE, "uint16", DataType.USHORT, "int16", DataType.SHORT,
            "int32", DataType.INT, "float32", DataType.FLOAT, "float64", DataType.DOUBLE);

    final WritableRenderedImage image;

    Image(Description given) {
        if (Math.floorMod(given.minX - given.tileGridXOffset, given.tileWidth) != 0
                || Math.floorMod(given.minY - given.tileGridYOffset, given.tileHeight) != 0)
            throw new UnsupportedOperationException("In SIS, an image starts at the corner of a tile.");
        SampleModel model = new BandedSampleModel(TYPES.get(given.dataType).toDataBufferType(), given.tileWidth, given.tileHeight, given.bands.length);
        int across = (given.width - 1) / given.tileWidth + 1, down = (given.height - 1) / given.tileHeight + 1;
        WritableRaster[] tiles = new WritableRaster[across * down];
        Arrays.setAll(tiles, i -> Raster.createWritableRaster(
                model, new Point(given.minX + i % across * given.tileWidth, given.minY + i / across * given.tileHeight)));
        for (int band = 0; band < given.bands.length; band++) {
            for (int i = 0; i < given.bands[band].length; i++) {
                int x = i % given.width, y = i / given.width;
                tiles[y / given.tileHeight * across + x / given.tileWidth].setSample(given.minX + x, given.minY + y, band, given.bands[band][i]);
            }
        }
        int tileX = (given.minX - given.tileGridXOffset) / given.tileWidth, tileY = (given.minY - given.tileGridYOffset) / given.tileHeight;
        image = new WritableTiledImage(null, null, given.width, given.height, tileX, tileY, tiles);
    }

    static String nameOf(DataType type) {
        return TYPES.keySet().stream().filter(name -> TYPES.get(name) == type).findAny().orElse(type.name());
    }

    private Samples samplesOf(Raster raster) {
        double[][] bands = new double[raster.getNumBands()][];
        Arrays.setAll(bands, band -> raster.getSamples(raster.getMinX(), raster.getMinY(), raster.getWidth(), raster.getHeight(), band, (double[]) null));
        return new Samples(raster.getMinX(), raster.getMinY(), raster.getWidth(), raster.getHeight(), dataType(), bands);
    }

    public Samples getTile(int x, int y) {
        return samplesOf(image.getTile(x, y));
    }

    public Samples getData(Data.Region region) {
        return samplesOf(region == null ? image.getData() : Data.inRange(() -> image.getData(region.toAwt())));
    }

    @Protocol.Property
    public int minX() {
        return image.getMinX();
    }

    @Protocol.Property
    public int minY() {
        return image.getMinY();
    }

    @Protocol.Property
    public int width() {
        return image.getWidth();
    }

    @Protocol.Property
    public int height() {
        return image.getHeight();
    }

    @Protocol.Property
    public int tileWidth() {
        return image.getTileWidth();
    }

    @Protocol.Property
    public int tileHeight() {
        return image.getTileHeight();
    }

    @Protocol.Property
    public int tileGridXOffset() {
        return image.getTileGridXOffset();
    }

    @Protocol.Property
    public int tileGridYOffset() {
        return image.getTileGridYOffset();
    }

    @Protocol.Property
    public int numBands() {
        return image.getSampleModel().getNumBands();
    }

    @Protocol.Property
    public String dataType() {
        return nameOf(DataType.forBands(image));
    }
}
