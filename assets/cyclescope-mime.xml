<?xml version="1.0" encoding="UTF-8"?>
<!-- Only extensions that are these machines' own. Others use .o, .asm, .src, .nb, .ir, .rom and .bin too. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-cyclescope-session">
    <comment>Cyclescope session</comment>
    <icon name="cyclescope"/>
    <magic><match type="string" offset="0" value="// A Cyclescope session."/></magic>
    <glob pattern="*.cyclescope"/>
  </mime-type>
  <mime-type type="application/x-nobeard-cartridge">
    <comment>NoBeard cartridge</comment>
    <icon name="cyclescope"/>
    <magic><match type="string" offset="0" value="17v\001\000\000"/></magic>
    <glob pattern="*.no"/>
  </mime-type>
  <mime-type type="text/x-nobeard-assembly">
    <comment>NoBeard assembly</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.na"/>
  </mime-type>
  <mime-type type="text/x-lion-source">
    <comment>LION source</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.lion"/>
  </mime-type>
  <mime-type type="text/x-lion-assembly">
    <comment>LION assembly</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.lasm"/>
  </mime-type>
</mime-info>
