import java.awt.image.DataBuffer;
import java.util.List;
import org.apache.sis.coverage.SampleDimension;
import org.apache.sis.coverage.grid.BufferedGridCoverage;
import org.apache.sis.coverage.grid.GridCoverage;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.coverage.grid.GridGeometry;
import org.apache.sis.coverage.grid.PixelInCell;
import org.apache.sis.math.Vector;
import org.apache.sis.referencing.operation.builder.LocalizationGridBuilder;
import org.apache.sis.referencing.operation.transform.MathTransforms;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** A GridGeometry as a rectified or a referenceable grid. */
final class Points {
    record Located(String crs, Data.Extent extent, double[][] coordinates) {
        GridGeometry geometry() throws FactoryException {
            GridExtent cells = extent.toSis();
            if (cells.getDimension() != 2 || cells.getSize(0) < 2 || cells.getSize(1) < 2)
                throw new UnsupportedOperationException("A localization grid has two axes, and two points on each.");
            var builder = new LocalizationGridBuilder((int) cells.getSize(0), (int) cells.getSize(1));
            builder.setControlPoints(Vector.create(coordinates[0]), Vector.create(coordinates[1]));
            MathTransform shift = MathTransforms.translation(-cells.getLow(0), -cells.getLow(1));
            return new GridGeometry(cells, PixelInCell.CELL_CENTER, MathTransforms.concatenate(shift, builder.create(null)), Data.system(crs));
        }
    }

    record Position(double[] coordinates, String crs) {}

    private final GridGeometry geometry;

    Points(GridGeometry geometry) {
        this.geometry = geometry;
    }

    @Protocol.Property
    public int dimension() {
        return geometry.getDimension();
    }

    @Protocol.Property
    public Data.Extent extent() {
        return Data.Extent.of(geometry.getExtent());
    }

    @Protocol.Property
    public String crs() throws FactoryException {
        return Data.codeOf(geometry.getCoordinateReferenceSystem());
    }

    public Position transformCoordinates(double[] cell) throws FactoryException, TransformException {
        return new Position(new Geometry(geometry).gridToCRS().transform(cell), crs());
    }

    /** SIS rounds a position to a cell only for a coverage, so the grid is given one. */
    public long[] inverseTransformCoordinates(Object position) throws FactoryException, TransformException {
        var bands = List.of(new SampleDimension.Builder().build());
        GridCoverage.Evaluator evaluator = new BufferedGridCoverage(geometry, bands, DataBuffer.TYPE_BYTE).evaluator();
        return evaluator.toGridCoordinates(Data.position(position)).getCoordinateValues();
    }
}
