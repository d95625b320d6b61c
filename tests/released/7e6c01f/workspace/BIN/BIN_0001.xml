<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd" pcGtsId="BIN_0001">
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
                <pc:Label value="5fb8267272ef40fb604927228629d79260b5215b3727021993ef1a85c78743f7" type="input"/>
                <pc:Label value="623f31d39bbbfea6699d384d47c6034a8f810b9f154701b7d328910b1cc3c213" type="BIN/BIN_0001.IMG-BIN.png"/>
            </pc:Labels>
        </pc:MetadataItem>
    </pc:Metadata>
    <pc:Page imageFilename="OCR-D-IMG/p0.png" imageWidth="240" imageHeight="320">
        <pc:AlternativeImage filename="BIN/BIN_0001.IMG-BIN.png" comments="binarized" conf="0.9176"/>
    </pc:Page>
</pc:PcGts>
