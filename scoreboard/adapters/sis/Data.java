import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.coverage.grid.GridGeometry;
import org.apache.sis.coverage.grid.PixelInCell;
import org.apache.sis.geometry.GeneralDirectPosition;
import org.apache.sis.geometry.GeneralEnvelope;
import org.apache.sis.referencing.CRS;
import org.apache.sis.referencing.CommonCRS;
import org.apache.sis.referencing.IdentifiedObjects;
import org.apache.sis.referencing.crs.AbstractCRS;
import org.apache.sis.referencing.cs.AxesConvention;
import org.apache.sis.referencing.operation.matrix.Matrices;
import org.apache.sis.referencing.operation.transform.MathTransforms;
import org.apache.sis.util.Utilities;
import org.opengis.referencing.crs.CoordinateReferenceSystem;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.util.FactoryException;

/** The suite's plain data, to and from the types of SIS. */
final class Data {
    record Extent(long[] low, long[] high) {
        static Extent of(GridExtent extent) {
            int axes = extent.getDimension();
            return new Extent(
                    IntStream.range(0, axes).mapToLong(extent::getLow).toArray(),
                    IntStream.range(0, axes).mapToLong(extent::getHigh).toArray());
        }

        GridExtent toSis() {
            return inRange(() -> new GridExtent(null, low, high, true));
        }
    }

    record Envelope(double[] lower, double[] upper, String crs) {
        static Envelope of(org.opengis.geometry.Envelope envelope) throws FactoryException {
            return new Envelope(
                    envelope.getLowerCorner().getCoordinate(),
                    envelope.getUpperCorner().getCoordinate(),
                    codeOf(envelope.getCoordinateReferenceSystem()));
        }

        GeneralEnvelope toSis(CoordinateReferenceSystem otherwise) throws FactoryException {
            GeneralEnvelope envelope = new GeneralEnvelope(lower, upper);
            envelope.setCoordinateReferenceSystem(crs == null ? otherwise : system(crs));
            return envelope;
        }
    }

    record Region(int x, int y, int width, int height) {
        Rectangle toAwt() {
            return new Rectangle(x, y, width, height);
        }
    }

    record Category(String name, double[] range, String kind) {}

    record Band(String name, double[] values, Double noData, Double scale, Double offset, String units, Double minimum, Double maximum, Category[] categories, Object palette, Object bits) {}

    record Grid(String crs, Extent extent, double[][] gridToCRS, String dataType, Band[] bands, int[] tileSize, Boolean editable, Object overviews) {
        GridGeometry geometry() throws FactoryException {
            return new GridGeometry(extent.toSis(), PixelInCell.CELL_CENTER, transform(gridToCRS), system(crs));
        }
    }

    static final class InvalidRangeException extends RuntimeException {
        InvalidRangeException(Exception cause) {
            super(cause.getMessage(), cause);
        }
    }

    /** SIS has no exception of its own for a range that it refuses. */
    static <T> T inRange(Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException error) {
            throw new InvalidRangeException(error);
        }
    }

    private record Place(double[] coordinates, String crs) {}

    private static final Map<String, CoordinateReferenceSystem> SYSTEMS = new HashMap<>();
    private static final Map<CoordinateReferenceSystem, String> CODES = new HashMap<>();

    static CoordinateReferenceSystem system(String code) throws FactoryException {
        if (code == null) return null;
        if (!SYSTEMS.containsKey(code)) {
            String[] parts = code.split("\\+");
            CoordinateReferenceSystem crs = CRS.forCode(parts[0].replace("OGC:CRS84", "CRS:84"));
            SYSTEMS.put(code, parts.length == 1 ? crs : CRS.compound(crs, CRS.forCode("EPSG:" + parts[1])));
            CODES.put(SYSTEMS.get(code), code);
        }
        return SYSTEMS.get(code);
    }

    /** The code of a system, or else its WKT. The reader of GeoTIFF puts east first, which for WGS 84 has a code of its own. */
    static String codeOf(CoordinateReferenceSystem crs) throws FactoryException {
        if (crs == null) return null;
        if (!CODES.containsKey(crs)) {
            String code = IdentifiedObjects.toString(IdentifiedObjects.getIdentifier(crs, null));
            if (Utilities.equalsIgnoreMetadata(crs, CommonCRS.WGS84.normalizedGeographic())) code = "OGC:CRS84";
            CODES.put(crs, code == null ? crs.toWKT() : code);
        }
        return CODES.get(crs);
    }

    /** The system of GeoJSON that is otherwise this one. */
    static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem crs) {
        return AbstractCRS.castOrCopy(crs).forConvention(AxesConvention.RIGHT_HANDED);
    }

    static MathTransform transform(double[][] rows) {
        return MathTransforms.linear(
                Matrices.create(rows.length, rows[0].length, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray()));
    }

    /** Bare coordinates, coordinates with their system, or a GeoJSON Point. */
    static GeneralDirectPosition position(Object given) throws FactoryException {
        if (given instanceof List) return new GeneralDirectPosition(Protocol.as(double[].class, given));
        Place place = Protocol.as(Place.class, given);
        GeneralDirectPosition position = new GeneralDirectPosition(place.coordinates());
        position.setCoordinateReferenceSystem(system(place.crs() == null ? "OGC:CRS84" : place.crs()));
        return position;
    }

    static List<List<double[]>> lines(Shape shape) {
        List<List<double[]>> lines = new ArrayList<>();
        double[] vertex = new double[6];
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            int step = path.currentSegment(vertex);
            if (step == PathIterator.SEG_MOVETO) lines.add(new ArrayList<>());
            List<double[]> line = lines.get(lines.size() - 1);
            line.add(step == PathIterator.SEG_CLOSE ? line.get(0) : Arrays.copyOf(vertex, 2));
        }
        return lines;
    }

    static Shape shape(Map<?, ?> geometry) {
        Object coordinates = geometry.get("coordinates");
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        Object polygons = "Polygon".equals(geometry.get("type")) ? List.of(coordinates) : coordinates;
        if (polygons == null) throw new UnsupportedOperationException("A zone is a Polygon or a MultiPolygon.");
        for (double[][][] polygon : Protocol.as(double[][][][].class, polygons)) {
            for (double[][] ring : polygon) {
                path.moveTo(ring[0][0], ring[0][1]);
                for (double[] vertex : ring) path.lineTo(vertex[0], vertex[1]);
                path.closePath();
            }
        }
        return path;
    }
}
