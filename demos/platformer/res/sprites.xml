<TextureAtlas imagePath="sprites.png">
  <SubTexture name="tree" x="0" y="0" width="230" height="400" pivotX="115" pivotY="400"/>
  <SubTexture name="beacon" x="230" y="0" width="200" height="260" pivotX="100" pivotY="260"/>
  <SubTexture name="logo" x="0" y="400" width="420" height="210" pivotX="210" pivotY="150"/>
  <SubTexture name="fire" x="420" y="400" width="128" height="196" pivotX="64" pivotY="180"/>
  <SubTexture name="lantern" x="430" y="0" width="72" height="146" pivotX="40" pivotY="146"/>
  <SubTexture name="lantern-lit" x="502" y="0" width="72" height="146" pivotX="40" pivotY="146"/>
  <SubTexture name="glow" x="430" y="146" width="96" height="96" pivotX="48" pivotY="48"/>
  <SubTexture name="crate" x="230" y="260" width="64" height="64" pivotX="32" pivotY="32"/>
  <SubTexture name="body" x="294" y="260" width="50" height="60" pivotX="25" pivotY="72"/>
  <SubTexture name="mushroom" x="344" y="260" width="96" height="56" pivotX="48" pivotY="56"/>
  <SubTexture name="bush" x="440" y="260" width="130" height="56" pivotX="65" pivotY="54"/>
  <SubTexture name="flame" x="526" y="146" width="32" height="50" pivotX="16" pivotY="48"/>
  <SubTexture name="raft" x="230" y="324" width="192" height="44" pivotX="96" pivotY="12"/>
  <SubTexture name="ember" x="422" y="324" width="40" height="40" pivotX="20" pivotY="20"/>
  <SubTexture name="drop" x="462" y="324" width="26" height="38" pivotX="13" pivotY="24"/>
  <SubTexture name="pause" x="488" y="324" width="32" height="32" pivotX="16" pivotY="16"/>
  <SubTexture name="leg" x="520" y="324" width="20" height="26" pivotX="7" pivotY="25"/>
  <SubTexture name="puff" x="540" y="324" width="24" height="24" pivotX="12" pivotY="12"/>
  <SubTexture name="arm" x="564" y="324" width="10" height="22" pivotX="5" pivotY="5"/>
  <SubTexture name="spark" x="558" y="146" width="20" height="20" pivotX="10" pivotY="10"/>
  <SubTexture name="collar" x="526" y="196" width="50" height="16" pivotX="25" pivotY="35"/>
  <SubTexture name="face" x="526" y="212" width="36" height="14" pivotX="14" pivotY="46"/>
  <SubTexture name="eyes" x="558" y="166" width="26" height="14" pivotX="13" pivotY="7"/>
  <SubTexture name="scarf" x="526" y="226" width="40" height="14" pivotX="56" pivotY="35"/>
</TextureAtlas>
