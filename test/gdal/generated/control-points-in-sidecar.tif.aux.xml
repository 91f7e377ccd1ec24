<PAMDataset>
  <GCPList Projection="PROJCS[&quot;WGS 84 / UTM zone 31N&quot;,GEOGCS[&quot;WGS 84&quot;,DATUM[&quot;WGS_1984&quot;,SPHEROID[&quot;WGS 84&quot;,6378137,298.257223563,AUTHORITY[&quot;EPSG&quot;,&quot;7030&quot;]],AUTHORITY[&quot;EPSG&quot;,&quot;6326&quot;]],PRIMEM[&quot;Greenwich&quot;,0,AUTHORITY[&quot;EPSG&quot;,&quot;8901&quot;]],UNIT[&quot;degree&quot;,0.0174532925199433,AUTHORITY[&quot;EPSG&quot;,&quot;9122&quot;]],AUTHORITY[&quot;EPSG&quot;,&quot;4326&quot;]],PROJECTION[&quot;Transverse_Mercator&quot;],PARAMETER[&quot;latitude_of_origin&quot;,0],PARAMETER[&quot;central_meridian&quot;,3],PARAMETER[&quot;scale_factor&quot;,0.9996],PARAMETER[&quot;false_easting&quot;,500000],PARAMETER[&quot;false_northing&quot;,0],UNIT[&quot;metre&quot;,1,AUTHORITY[&quot;EPSG&quot;,&quot;9001&quot;]],AXIS[&quot;Easting&quot;,EAST],AXIS[&quot;Northing&quot;,NORTH],AUTHORITY[&quot;EPSG&quot;,&quot;32631&quot;]]" dataAxisToSRSAxisMapping="1,2">
    <GCP Id="" Pixel="0.0000" Line="0.0000" X="4.520000000000E+05" Y="5.411000000000E+06" />
    <GCP Id="" Pixel="6.0000" Line="0.0000" X="4.520600000000E+05" Y="5.411012000000E+06" />
    <GCP Id="" Pixel="0.0000" Line="4.0000" X="4.520080000000E+05" Y="5.410960000000E+06" />
    <GCP Id="" Pixel="6.0000" Line="4.0000" X="4.520690000000E+05" Y="5.410972000000E+06" />
  </GCPList>
</PAMDataset>
