import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.sis.coverage.grid.GridCoverage;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.geometry.GeneralDirectPosition;
import org.apache.sis.referencing.CRS;
import org.apache.sis.storage.DataStoreException;
import org.apache.sis.storage.GridCoverageResource;
import org.apache.sis.storage.IllegalNameException;
import org.apache.sis.storage.StorageConnector;
import org.apache.sis.storage.netcdf.NetcdfStore;
import org.apache.sis.storage.netcdf.NetcdfStoreProvider;
import org.opengis.metadata.spatial.DimensionNameType;
import org.opengis.util.FactoryException;

/** A variable of a NetCDF file, and the index on each grid axis that was sliced. */
final class Cube {
    private final GridCoverage coverage;
    private final Map<Integer, Long> slice;

    private Cube(GridCoverage coverage, Map<Integer, Long> slice) {
        this.coverage = coverage;
        this.slice = slice;
    }

    static Cube open(byte[] content, String variable) throws DataStoreException {
        if (content[3] == 5) throw new UnsupportedOperationException("SIS reads CDF-5 only through the UCAR library.");
        try (NetcdfStore store = new NetcdfStore(new NetcdfStoreProvider(), new StorageConnector(ByteBuffer.wrap(content)))) {
            return new Cube(((GridCoverageResource) store.findResource(variable)).read(null).forConvertedValues(true), Map.of());
        } catch (IllegalNameException error) {
            throw new UnsupportedOperationException("SIS makes no coverage of a variable that has a dimension without coordinates.");
        }
    }

    public Cube sliceByIndex(Map<String, Double> indices) {
        GridExtent extent = coverage.getGridGeometry().getExtent();
        Map<Integer, Long> fixed = new HashMap<>(slice);
        indices.forEach((name, index) -> {
            DimensionNameType type = name.equals("time") ? DimensionNameType.TIME : DimensionNameType.VERTICAL;
            int axis = IntStream.range(0, extent.getDimension())
                    .filter(each -> extent.getAxisType(each).orElse(null) == type)
                    .findFirst()
                    .orElseThrow(() -> new UnsupportedOperationException("SIS knows a grid axis by its type, not by its name."));
            fixed.put(axis, index.longValue());
        });
        return new Cube(coverage, fixed);
    }

    public List<double[]> sample(Object[] positions) throws FactoryException {
        GridCoverage.Evaluator evaluator = coverage.evaluator();
        evaluator.setNullIfOutside(true);
        evaluator.setWraparoundEnabled(true);
        evaluator.setDefaultSlice(slice);
        List<double[]> rows = new ArrayList<>();
        for (Object given : positions) {
            GeneralDirectPosition position = Data.position(given);
            if (position.getDimension() > 2) throw new UnsupportedOperationException("The adapter builds positions of two coordinates.");
            // A bare position is longitude first, whatever the order of the file's dimensions.
            if (position.getCoordinateReferenceSystem() == null) {
                var horizontal = CRS.getHorizontalComponent(coverage.getCoordinateReferenceSystem());
                position.setCoordinateReferenceSystem(horizontal == null ? Data.system("OGC:CRS84") : Data.eastFirst(horizontal));
            }
            double[] values = evaluator.apply(position);
            rows.add(values == null ? null : values.clone());
        }
        return rows;
    }
}
