<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="deltahat" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="assignment">
    <organization identifier="assignment">
      <title>@TITLE@</title>
      <item identifier="questions" identifierref="sheet">
        <title>@TITLE@</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="sheet" type="webcontent" adlcp:scormtype="sco" href="launch.html">
      <file href="launch.html" />
      <file href="launch.js" />
    </resource>
  </resources>
</manifest>
