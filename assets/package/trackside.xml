<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-maxis-hit">
    <comment>HIT sound script</comment>
    <icon name="trackside"/>
    <glob pattern="*.hit"/>
    <magic>
      <match type="string" offset="0" value=".HIT"/>
      <match type="string" offset="0" value="HIT!"/>
    </magic>
  </mime-type>
  <mime-type type="text/x-hit-assembly">
    <comment>HIT assembly source</comment>
    <sub-class-of type="text/plain"/>
    <icon name="trackside"/>
    <glob pattern="*.hasm"/>
  </mime-type>
  <mime-type type="text/x-chiptune">
    <comment>Chip tune</comment>
    <sub-class-of type="text/plain"/>
    <icon name="trackside"/>
    <glob pattern="*.ct"/>
  </mime-type>
</mime-info>
