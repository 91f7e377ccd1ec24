<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>geocoverage</groupId>
  <artifactId>sis-netcdf-adapter</artifactId>
  <version>1</version>
  <dependencies>
    <dependency><groupId>org.apache.sis.storage</groupId><artifactId>sis-netcdf</artifactId><version>1.6</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.11.0</version></dependency>
  </dependencies>
</project>
