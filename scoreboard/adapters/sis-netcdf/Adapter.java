// The netCDF reader of Apache SIS as the suite sees it. The adapter translates calls and repairs nothing.

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.sis.coverage.grid.GridCoverage;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.geometry.DirectPosition2D;
import org.apache.sis.referencing.CRS;
import org.apache.sis.referencing.CommonCRS;
import org.apache.sis.referencing.crs.AbstractCRS;
import org.apache.sis.referencing.cs.AxesConvention;
import org.apache.sis.storage.GridCoverageResource;
import org.apache.sis.storage.IllegalNameException;
import org.apache.sis.storage.StorageConnector;
import org.apache.sis.storage.netcdf.NetcdfStore;
import org.apache.sis.storage.netcdf.NetcdfStoreProvider;
import org.opengis.metadata.spatial.DimensionNameType;
import org.opengis.referencing.crs.CoordinateReferenceSystem;

public class Adapter {
  static class NotImplementedError extends RuntimeException {
    NotImplementedError(String message) {
      super(message);
    }
  }

  /** A coverage, and the index on each grid axis that was sliced. */
  record Cube(GridCoverage coverage, Map<Integer, Long> slice) {
    Cube sliceByIndex(JsonObject index) {
      GridExtent extent = coverage.getGridGeometry().getExtent();
      Map<Integer, Long> fixed = new HashMap<>(slice);
      for (String name : index.keySet()) {
        DimensionNameType type = name.equals("time") ? DimensionNameType.TIME : DimensionNameType.VERTICAL;
        int axis = 0;
        while (axis < extent.getDimension() && extent.getAxisType(axis).orElse(null) != type) axis++;
        if (axis == extent.getDimension()) throw new NotImplementedError("SIS knows a grid axis by its type, not by its name.");
        fixed.put(axis, index.get(name).getAsLong());
      }
      return new Cube(coverage, fixed);
    }

    List<Object> sample(JsonArray positions) {
      GridCoverage.Evaluator evaluator = coverage.forConvertedValues(true).evaluator();
      evaluator.setNullIfOutside(true);
      evaluator.setWraparoundEnabled(true);
      evaluator.setDefaultSlice(slice);
      List<Object> rows = new ArrayList<>();
      for (JsonElement position : positions) {
        JsonArray given = position.isJsonArray() ? position.getAsJsonArray() : position.getAsJsonObject().getAsJsonArray("coordinates");
        if (given.size() > 2) throw new NotImplementedError("The adapter builds positions of two coordinates.");
        CoordinateReferenceSystem crs = position.isJsonArray()
            ? AbstractCRS.castOrCopy(CRS.getHorizontalComponent(coverage.getCoordinateReferenceSystem())).forConvention(AxesConvention.RIGHT_HANDED)
            : CommonCRS.WGS84.normalizedGeographic();
        double[] values = evaluator.apply(new DirectPosition2D(crs, given.get(0).getAsDouble(), given.get(1).getAsDouble()));
        rows.add(values == null ? null : Arrays.stream(values).mapToObj(value -> Double.isNaN(value) ? null : value).toList());
      }
      return rows;
    }
  }

  static final List<Cube> cubes = new ArrayList<>();

  static Object handleOf(Cube cube) {
    cubes.add(cube);
    return Map.of("$object", cubes.size(), "methods", List.of("sample", "sliceByIndex"));
  }

  static Cube open(byte[] bytes) throws Exception {
    if (bytes[3] == 5) throw new NotImplementedError("SIS reads CDF-5 only through the UCAR library.");
    Path file = Files.write(Files.createTempFile("cube", ".nc"), bytes);
    try (NetcdfStore store = new NetcdfStore(new NetcdfStoreProvider(), new StorageConnector(file))) {
      return new Cube(((GridCoverageResource) store.findResource("v")).read(null), Map.of());
    } catch (IllegalNameException error) {
      throw new NotImplementedError("SIS makes no coverage of a variable that has a dimension without coordinates.");
    } finally {
      Files.delete(file);
    }
  }

  static Object answer(JsonObject request) throws Exception {
    String op = request.get("op").getAsString();
    if (op.equals("hello")) {
      Object factory = Map.of("$object", 0, "methods", List.of("openCube"));
      return Map.of("protocol", 1, "name", "Apache SIS netCDF", "version", org.apache.sis.util.Version.SIS.toString(), "factory", factory);
    }
    if (op.equals("release")) {
      cubes.clear();
      return null;
    }
    JsonElement argument = request.getAsJsonArray("args").get(0);
    String name = request.get("name").getAsString();
    if (name.equals("openCube")) return handleOf(open(Base64.getDecoder().decode(argument.getAsJsonObject().get("$bytes").getAsString())));
    Cube cube = cubes.get(request.get("object").getAsInt() - 1);
    return name.equals("sample") ? cube.sample(argument.getAsJsonArray()) : handleOf(cube.sliceByIndex(argument.getAsJsonObject()));
  }

  public static void main(String[] args) throws Exception {
    java.util.logging.LogManager.getLogManager().reset();
    var gson = new GsonBuilder().serializeNulls().create();
    var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = lines.readLine()) != null; ) {
      JsonObject request = JsonParser.parseString(line).getAsJsonObject();
      Map<String, Object> reply = new HashMap<>(Map.of("id", request.get("id")));
      try {
        reply.put("result", answer(request));
      } catch (Exception error) {
        reply.put("error", Map.of("name", error.getClass().getSimpleName(), "message", String.valueOf(error.getMessage())));
      }
      System.out.println(gson.toJson(reply));
    }
  }
}
