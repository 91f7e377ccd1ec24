import java.awt.image.DataBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.sis.coverage.SampleDimension;
import org.apache.sis.coverage.grid.BufferedGridCoverage;
import org.apache.sis.coverage.grid.GridCoverage;
import org.apache.sis.coverage.grid.GridGeometry;
import org.apache.sis.coverage.grid.PixelInCell;
import org.apache.sis.referencing.operation.transform.MathTransforms;
import org.opengis.referencing.operation.Matrix;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** A GridGeometry as a rectified grid. SIS has curved grids too, but does not look for their nearest point. */
final class Points {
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

    @Protocol.Property
    public Position origin() throws FactoryException, TransformException {
        return transformCoordinates(new double[dimension()]);
    }

    @Protocol.Property
    public List<double[]> offsetVectors() {
        Matrix matrix = MathTransforms.getMatrix(geometry.getGridToCRS(PixelInCell.CELL_CENTER));
        return IntStream.range(0, dimension())
                .mapToObj(axis -> IntStream.range(0, dimension()).mapToDouble(row -> matrix.getElement(row, axis)).toArray())
                .toList();
    }

    public Position transformCoordinates(double[] cell) throws FactoryException, TransformException {
        return new Position(new Geometry(geometry).gridToCRS().transform(cell), crs());
    }

    /** SIS rounds a position to a cell only for a coverage, so the grid is given one. */
    public long[] inverseTransformCoordinates(Object position) throws FactoryException, TransformException {
        var bands = List.of(new SampleDimension.Builder().build());
        GridCoverage.Evaluator evaluator = new BufferedGridCoverage(geometry, bands, DataBuffer.TYPE_BYTE).evaluator();
        evaluator.setWraparoundEnabled(true);
        return evaluator.toGridCoordinates(Data.position(position)).getCoordinateValues();
    }
}
