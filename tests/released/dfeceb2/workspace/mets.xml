<?xml version="1.0" encoding="UTF-8"?>
<mets:mets xmlns:mets="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="info:lc/xmlns/premis-v2 http://www.loc.gov/standards/premis/v2/premis-v2-0.xsd http://www.loc.gov/mods/v3 http://www.loc.gov/standards/mods/v3/mods-3-6.xsd http://www.loc.gov/METS/ http://www.loc.gov/standards/mets/mets.xsd http://www.loc.gov/mix/v10 http://www.loc.gov/standards/mix/mix10/mix10.xsd">
  <mets:metsHdr CREATEDATE="2027-01-02T09:17:06.929633">
    <mets:agent TYPE="OTHER" OTHERTYPE="SOFTWARE" ROLE="CREATOR">
      <mets:name>ocrd/core v3.13.3</mets:name>
    </mets:agent>
    <mets:agent TYPE="OTHER" OTHERTYPE="SOFTWARE" ROLE="OTHER" OTHERROLE="preprocessing/optimization/binarization">
      <mets:name>ocrd-saebin-binarize v0.1.0</mets:name>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="input-file-grp">OCR-D-IMG</mets:note>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="output-file-grp">BIN</mets:note>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="parameter">{"model": "default", "level-of-operation": "page", "threshold": 0.5, "combination": "weighted", "dpi": 0, "device": "auto", "threads": 0, "polarity": "auto", "max_megapixels": 600, "resume": false}</mets:note>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="page-id"/>
    </mets:agent>
    <mets:agent TYPE="OTHER" OTHERTYPE="SOFTWARE" ROLE="OTHER" OTHERROLE="layout/segmentation/region">
      <mets:name>ocrd-saebin-segment v0.1.0</mets:name>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="input-file-grp">BIN</mets:note>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="output-file-grp">SEG</mets:note>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="parameter">{"find_lines": true, "model": "default", "find_tables": false, "orient": true, "reading_direction": "left-to-right", "overwrite_regions": true, "padding": 4, "dpi": 0, "device": "auto", "threads": 0, "polarity": "auto", "max_megapixels": 600, "resume": false}</mets:note>
      <mets:note xmlns:ocrd="https://ocr-d.de" ocrd:option="page-id"/>
    </mets:agent>
  </mets:metsHdr>
  <mets:dmdSec ID="DMDLOG_0001">
    <mets:mdWrap MDTYPE="MODS">
      <mets:xmlData>
        <mods:mods xmlns:mods="http://www.loc.gov/mods/v3">
          <mods:identifier type="purl">workspace</mods:identifier>
        </mods:mods>
      </mets:xmlData>
    </mets:mdWrap>
  </mets:dmdSec>
  <mets:amdSec ID="AMD">
    </mets:amdSec>
  <mets:fileSec>
    <mets:fileGrp USE="OCR-D-IMG">
      <mets:file ID="OCR-D-IMG_0001" MIMETYPE="image/png">
        <mets:FLocat xlink:href="OCR-D-IMG/0001_p0.png" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
      <mets:file ID="OCR-D-IMG_0002" MIMETYPE="image/png">
        <mets:FLocat xlink:href="OCR-D-IMG/0002_p1.png" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
    </mets:fileGrp>
    <mets:fileGrp USE="BIN">
      <mets:file ID="BIN_0001.IMG-BIN" MIMETYPE="image/png">
        <mets:FLocat xlink:href="BIN/BIN_0001.IMG-BIN.png" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
      <mets:file ID="BIN_0001" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat xlink:href="BIN/BIN_0001.xml" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
      <mets:file ID="BIN_0002.IMG-BIN" MIMETYPE="image/png">
        <mets:FLocat xlink:href="BIN/BIN_0002.IMG-BIN.png" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
      <mets:file ID="BIN_0002" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat xlink:href="BIN/BIN_0002.xml" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
    </mets:fileGrp>
    <mets:fileGrp USE="SEG">
      <mets:file ID="SEG_0001" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat xlink:href="SEG/SEG_0001.xml" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
      <mets:file ID="SEG_0002" MIMETYPE="application/vnd.prima.page+xml">
        <mets:FLocat xlink:href="SEG/SEG_0002.xml" LOCTYPE="OTHER" OTHERLOCTYPE="FILE"/>
      </mets:file>
    </mets:fileGrp>
  </mets:fileSec>
  <mets:structMap TYPE="PHYSICAL">
    <mets:div TYPE="physSequence">
      <mets:div TYPE="page" ID="PHYS_0001" LABEL="p0.png">
        <mets:fptr FILEID="OCR-D-IMG_0001"/>
        <mets:fptr FILEID="BIN_0001.IMG-BIN"/>
        <mets:fptr FILEID="BIN_0001"/>
        <mets:fptr FILEID="SEG_0001"/>
      </mets:div>
      <mets:div TYPE="page" ID="PHYS_0002" LABEL="p1.png">
        <mets:fptr FILEID="OCR-D-IMG_0002"/>
        <mets:fptr FILEID="BIN_0002.IMG-BIN"/>
        <mets:fptr FILEID="BIN_0002"/>
        <mets:fptr FILEID="SEG_0002"/>
      </mets:div>
    </mets:div>
  </mets:structMap>
</mets:mets>
