<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd" pcGtsId="BIN_0002">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2026-12-19T23:30:19</pc:Created>
        <pc:LastChange>2026-12-19T23:30:19</pc:LastChange>
        <pc:MetadataItem type="processingStep" name="preprocessing/optimization/binarization" value="ocrd-saebin-binarize">
            <pc:Labels externalModel="ocrd-tool" externalId="parameters">
                <pc:Label value="default" type="model"/>
                <pc:Label value="page" type="level-of-operation"/>
                <pc:Label value="0.5" type="threshold"/>
                <pc:Label value="weighted" type="combination"/>
                <pc:Label value="0" type="dpi"/>
                <pc:Label value="auto" type="device"/>
                <pc:Label value="0" type="threads"/>
                <pc:Label value="auto" type="polarity"/>
                <pc:Label value="600" type="max_megapixels"/>
                <pc:Label value="False" type="resume"/>
            </pc:Labels>
            <pc:Labels externalModel="ocrd-tool" externalId="version">
                <pc:Label value="0.1.0" type="ocrd-saebin-binarize"/>
                <pc:Label value="3.13.3" type="ocrd/core"/>
            </pc:Labels>
            <pc:Labels externalId="ocrd-saebin-checksums">
                <pc:Label value="c34a0055a99061a17dbd28a7cee8111e338fbd67aca92e269bfc6c2254dfbad3" type="input"/>
                <pc:Label value="ca63ec97b5779b29e3f4e7645fda37a81fa4d67d3fd37c002129873a0271c9dd" type="BIN/BIN_0002.IMG-BIN.png"/>
            </pc:Labels>
        </pc:MetadataItem>
    </pc:Metadata>
    <pc:Page imageFilename="OCR-D-IMG/p1.png" imageWidth="240" imageHeight="320">
        <pc:AlternativeImage filename="BIN/BIN_0002.IMG-BIN.png" comments="binarized" conf="0.9148"/>
    </pc:Page>
</pc:PcGts>
