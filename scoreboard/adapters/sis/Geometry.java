import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.coverage.grid.GridGeometry;
import org.apache.sis.coverage.grid.GridOrientation;
import org.apache.sis.coverage.grid.GridRoundingMode;
import org.apache.sis.coverage.grid.PixelInCell;
import org.apache.sis.coverage.grid.PixelTranslation;
import org.apache.sis.geometry.GeneralDirectPosition;
import org.apache.sis.referencing.operation.transform.MathTransforms;
import org.apache.sis.referencing.operation.transform.TransformSeparator;
import org.opengis.geometry.Envelope;
import org.opengis.metadata.spatial.PixelOrientation;
import org.opengis.referencing.crs.CoordinateReferenceSystem;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.Matrix;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** A GridGeometry as the suite sees it. */
class Geometry {
    record Parts(String crs, Data.Extent extent, Data.Envelope envelope, double[][] gridToCRS, String anchor, Boolean swapXY, boolean[] reverse) {}

    static final class Transform {
        private final MathTransform transform;

        Transform(MathTransform transform) {
            this.transform = transform;
        }

        @Protocol.Property
        public int sourceDimension() {
            return transform.getSourceDimensions();
        }

        @Protocol.Property
        public int targetDimension() {
            return transform.getTargetDimensions();
        }

        @Protocol.Property
        public double[][] matrix() {
            Matrix matrix = MathTransforms.getMatrix(transform);
            double[][] rows = new double[matrix.getNumRow()][matrix.getNumCol()];
            for (int row : IntStream.range(0, rows.length).toArray()) Arrays.setAll(rows[row], column -> matrix.getElement(row, column));
            return rows;
        }

        public double[] transform(double[] coordinates) throws TransformException {
            return transform.transform(new GeneralDirectPosition(coordinates), null).getCoordinate();
        }

        public double[] transformMany(double[] coordinates) throws TransformException {
            transform.transform(coordinates, 0, coordinates, 0, coordinates.length / sourceDimension());
            return coordinates;
        }

        public Transform inverse() throws TransformException {
            return new Transform(transform.inverse());
        }
    }

    /** The two axes of an image. */
    static final class Plane extends Geometry {
        private final int[] axes;

        Plane(GridGeometry geometry) {
            super(geometry);
            axes = geometry.getExtent().getSubspaceDimensions(2);
        }

        @Protocol.Property
        public int gridDimensionX() {
            return axes[0];
        }

        @Protocol.Property
        public int gridDimensionY() {
            return axes[1];
        }

        public Transform getGridToCRS2D(String orientation) throws FactoryException {
            if (!ORIENTATIONS.containsKey(orientation)) throw new UnsupportedOperationException("GeoAPI names a centre and four corners.");
            var separator = new TransformSeparator(geometry.getGridToCRS(PixelInCell.CELL_CENTER));
            separator.addSourceDimensions(axes);
            return new Transform(PixelTranslation.translate(separator.separate(), PixelOrientation.CENTER, ORIENTATIONS.get(orientation), 0, 1));
        }
    }

    private static final Map<String, PixelOrientation> ORIENTATIONS = Map.of(
            "centre", PixelOrientation.CENTER,
            "upper-left", PixelOrientation.UPPER_LEFT, "upper-right", PixelOrientation.UPPER_RIGHT,
            "lower-left", PixelOrientation.LOWER_LEFT, "lower-right", PixelOrientation.LOWER_RIGHT);
    private static final Map<String, PixelInCell> ANCHORS = Map.of("centre", PixelInCell.CELL_CENTER, "corner", PixelInCell.CELL_CORNER);
    private static final Map<String, Integer> PARTS = Map.of(
            "crs", GridGeometry.CRS, "envelope", GridGeometry.ENVELOPE, "extent", GridGeometry.EXTENT, "gridToCRS", GridGeometry.GRID_TO_CRS);

    final GridGeometry geometry;

    Geometry(GridGeometry geometry) {
        this.geometry = geometry;
    }

    static Geometry of(Parts parts) throws FactoryException, TransformException {
        CoordinateReferenceSystem crs = Data.system(parts.crs());
        GridExtent extent = parts.extent() == null ? null : parts.extent().toSis();
        Envelope envelope = parts.envelope() == null ? null : parts.envelope().toSis(crs);
        MathTransform gridToCRS = parts.gridToCRS() == null ? null : Data.transform(parts.gridToCRS());
        PixelInCell anchor = parts.anchor() == null ? null : ANCHORS.get(parts.anchor());
        if (envelope == null) return new Geometry(new GridGeometry(extent, anchor, gridToCRS, crs));
        if (gridToCRS == null) return new Geometry(new GridGeometry(extent, envelope, orientationOf(parts)));
        if (extent == null) return new Geometry(new GridGeometry(anchor, gridToCRS, envelope, GridRoundingMode.ENCLOSING));
        throw new UnsupportedOperationException("SIS takes two of an extent, an envelope and a transform.");
    }

    private static GridOrientation orientationOf(Parts parts) {
        if (parts.swapXY() == null && parts.reverse() == null) return GridOrientation.DISPLAY;
        if (!Boolean.FALSE.equals(parts.swapXY()) || parts.reverse() == null)
            throw new UnsupportedOperationException("SIS swaps axes only to follow a convention.");
        GridOrientation orientation = GridOrientation.HOMOTHETY;
        for (int axis = 0; axis < parts.reverse().length; axis++) if (parts.reverse()[axis]) orientation = orientation.flipGridAxis(axis);
        return orientation;
    }

    @Protocol.Property
    public int dimension() {
        return geometry.getDimension();
    }

    @Protocol.Property
    public String crs() throws FactoryException {
        return Data.codeOf(geometry.getCoordinateReferenceSystem());
    }

    @Protocol.Property
    public Data.Extent extent() {
        return Data.Extent.of(geometry.getExtent());
    }

    @Protocol.Property
    public Data.Envelope envelope() throws FactoryException {
        return Data.Envelope.of(geometry.getEnvelope());
    }

    @Protocol.Property
    public Transform gridToCRS() {
        return getGridToCRS("centre");
    }

    public Transform getGridToCRS(String anchor) {
        return new Transform(geometry.getGridToCRS(ANCHORS.get(anchor)));
    }

    public boolean isDefined(String... parts) {
        var asked = parts.length == 0 ? PARTS.keySet().stream() : Arrays.stream(parts);
        return geometry.isDefined(asked.mapToInt(PARTS::get).reduce(0, (a, b) -> a | b));
    }

    public Geometry subGrid(Map<?, ?> area) throws FactoryException {
        var derivation = geometry.derive().rounding(GridRoundingMode.ENCLOSING);
        if (area.containsKey("low")) derivation.subgrid(Protocol.as(Data.Extent.class, area).toSis());
        else derivation.subgrid(Protocol.as(Data.Envelope.class, area).toSis(null));
        return new Geometry(derivation.build());
    }
}
