<PAMDataset>
  <PAMRasterBand band="4">
    <ColorInterp>NIR</ColorInterp>
  </PAMRasterBand>
</PAMDataset>
