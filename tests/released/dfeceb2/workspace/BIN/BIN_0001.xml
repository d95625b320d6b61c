<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd" pcGtsId="BIN_0001">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2027-01-02T09:17:08</pc:Created>
        <pc:LastChange>2027-01-02T09:17:08</pc:LastChange>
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
                <pc:Label value="3036e923a83253239f688a7f0551465baef5cdeb60c44cf698a98332baefb5b7" type="input"/>
                <pc:Label value="b27332f260400a10985d69978c895ac33bcc4be435137cbf1ef07a450cdf4273" type="BIN/BIN_0001.IMG-BIN.png"/>
            </pc:Labels>
        </pc:MetadataItem>
    </pc:Metadata>
    <pc:Page imageFilename="OCR-D-IMG/0001_p0.png" imageWidth="240" imageHeight="320">
        <pc:AlternativeImage filename="BIN/BIN_0001.IMG-BIN.png" comments="binarized" conf="0.9215"/>
    </pc:Page>
</pc:PcGts>
