<PAMDataset>
  <PAMRasterBand band="1">
    <GDALRasterAttributeTable tableType="thematic">
      <FieldDefn index="0">
        <Name>Value</Name>
        <Type typeAsString="Integer">0</Type>
        <Usage usageAsString="MinMax">5</Usage>
      </FieldDefn>
      <FieldDefn index="1">
        <Name>Cover</Name>
        <Type typeAsString="String">2</Type>
        <Usage usageAsString="Name">2</Usage>
      </FieldDefn>
      <FieldDefn index="2">
        <Name>Share</Name>
        <Type typeAsString="Real">1</Type>
        <Usage usageAsString="Generic">0</Usage>
      </FieldDefn>
      <FieldDefn index="3">
        <Name>Wet</Name>
        <Type typeAsString="Boolean">3</Type>
        <Usage usageAsString="Generic">0</Usage>
      </FieldDefn>
      <FieldDefn index="4">
        <Name>Seen</Name>
        <Type typeAsString="DateTime">4</Type>
        <Usage usageAsString="Generic">0</Usage>
      </FieldDefn>
      <FieldDefn index="5">
        <Name>Plot</Name>
        <Type typeAsString="WKBGeometry">5</Type>
        <Usage usageAsString="Generic">0</Usage>
      </FieldDefn>
      <Row index="0">
        <F>1</F>
        <F>sea &amp; &lt;lake&gt;</F>
        <F>0.25</F>
        <F>true</F>
        <F>2024-03-01T12:30:00.000+02:00</F>
        <F>POINT (1 2)</F>
      </Row>
      <Row index="1">
        <F>2</F>
        <F>forêt</F>
        <F>0.75</F>
        <F>false</F>
        <F>2024-03-01T12:30:00.000+02:00</F>
        <F>POINT (1 2)</F>
      </Row>
    </GDALRasterAttributeTable>
  </PAMRasterBand>
</PAMDataset>
