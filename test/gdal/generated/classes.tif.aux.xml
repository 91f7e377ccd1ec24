<PAMDataset>
  <PAMRasterBand band="1">
    <CategoryNames>
      <Category></Category>
      <Category>sea</Category>
      <Category>forêt &amp; bois</Category>
    </CategoryNames>
  </PAMRasterBand>
</PAMDataset>
