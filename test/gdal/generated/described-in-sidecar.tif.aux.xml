<PAMDataset>
  <Metadata>
    <MDI key="SOURCE">a &lt;b&gt; &amp; "c"</MDI>
  </Metadata>
  <Metadata domain="IMAGERY">
    <MDI key="CLOUDCOVER">3</MDI>
  </Metadata>
  <Metadata domain="xml:notes" format="xml">
    <?xml version="1.0"?>
    <note>kept</note>
  </Metadata>
  <PAMRasterBand band="1">
    <Description>höhe</Description>
    <UnitType>m</UnitType>
    <Offset>-3</Offset>
    <Scale>0.5</Scale>
    <Metadata>
      <MDI key="ROLE">two
lines</MDI>
    </Metadata>
    <Metadata domain="IMAGERY">
      <MDI key="CENTRAL_WAVELENGTH_UM">0.842</MDI>
    </Metadata>
  </PAMRasterBand>
</PAMDataset>
