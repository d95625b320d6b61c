<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd" pcGtsId="SEG_0002">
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
        <pc:MetadataItem type="processingStep" name="layout/segmentation/region" value="ocrd-saebin-segment">
            <pc:Labels externalModel="ocrd-tool" externalId="parameters">
                <pc:Label value="default" type="model"/>
                <pc:Label value="True" type="overwrite_regions"/>
                <pc:Label value="4" type="padding"/>
                <pc:Label value="0" type="dpi"/>
                <pc:Label value="auto" type="device"/>
                <pc:Label value="0" type="threads"/>
                <pc:Label value="auto" type="polarity"/>
                <pc:Label value="600" type="max_megapixels"/>
                <pc:Label value="False" type="resume"/>
            </pc:Labels>
            <pc:Labels externalModel="ocrd-tool" externalId="version">
                <pc:Label value="0.1.0" type="ocrd-saebin-segment"/>
                <pc:Label value="3.13.3" type="ocrd/core"/>
            </pc:Labels>
            <pc:Labels externalId="ocrd-saebin-checksums">
                <pc:Label value="8f71b486ca869645b98ee1fb446cac4d4b1202aca8969679e302f3c4096c0db5" type="input"/>
            </pc:Labels>
        </pc:MetadataItem>
    </pc:Metadata>
    <pc:Page imageFilename="OCR-D-IMG/p1.png" imageWidth="240" imageHeight="320">
        <pc:AlternativeImage filename="BIN/BIN_0002.IMG-BIN.png" comments="binarized" conf="0.9148"/>
        <pc:Border>
            <pc:Coords points="230,310 230,10 10,10 10,310" conf="0.9787"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001">
            <pc:Coords points="191,24 194,26 197,27 204,27 207,28 208,30 208,38 207,40 207,43 208,45 208,54 206,57 204,58 190,58 184,57 140,57 140,56 138,56 138,57 97,57 94,58 73,58 71,57 56,56 54,55 49,55 47,56 43,56 39,54 38,54 38,53 36,51 36,46 35,44 35,39 34,38 33,36 33,29 32,29 31,28 29,30 28,33 28,35 27,38 26,43 25,47 25,61 24,64 24,73 23,75 23,81 24,83 25,95 24,96 24,98 23,99 23,101 24,103 24,106 23,109 24,110 24,122 22,127 22,136 23,136 23,146 22,149 22,153 21,154 22,161 22,163 23,164 23,172 22,174 22,188 23,192 23,198 22,204 22,214 23,216 25,221 25,225 24,228 24,229 23,230 23,231 24,232 24,248 23,252 23,254 27,262 28,263 29,265 31,265 32,267 32,269 31,271 31,272 32,275 32,278 34,279 43,279 45,278 76,278 76,279 90,278 94,280 104,280 107,279 113,279 138,278 139,279 145,279 148,280 150,280 152,279 162,279 162,278 187,278 190,281 192,282 205,282 207,281 207,279 208,278 210,274 211,259 212,257 212,255 213,254 213,252 210,248 210,239 211,236 212,234 212,230 214,228 214,226 213,224 213,221 212,217 212,209 215,203 214,200 213,199 212,197 212,183 215,181 215,179 217,176 217,172 213,166 213,164 214,162 215,159 217,156 217,154 216,151 216,144 214,141 214,135 213,135 213,132 214,131 215,127 215,120 214,120 214,118 212,112 212,99 210,96 210,94 212,91 212,87 213,86 214,84 214,83 215,70 214,69 214,66 213,64 212,59 212,46 213,44 213,31 211,26 210,25 207,23 195,23" conf="0.9404"/>
        </pc:TextRegion>
        <pc:TextRegion id="region0002">
            <pc:Coords points="184,287 183,288 182,290 182,293 184,295 184,298 182,300 182,302 183,303 198,303 201,301 205,299 206,296 206,288 205,286 189,286 185,287" conf="0.8003"/>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0003" type="decoration">
            <pc:Coords points="68,26 56,26 56,27 38,27 34,28 33,29 33,36 35,41 35,45 36,46 35,51 38,53 38,55 41,55 43,56 47,56 49,55 54,55 59,56 71,57 73,57 77,58 94,58 97,57 138,57 138,56 144,57 184,57 189,58 197,58 204,57 206,57 208,54 208,45 207,43 207,40 208,38 208,31 207,29 204,27 196,27 192,26 185,25 184,26 158,26 158,27 154,27 154,26 144,27 137,28 133,28 127,26 124,26 121,27 90,27 87,26 78,26 69,25" conf="0.9621"/>
        </pc:GraphicRegion>
    </pc:Page>
</pc:PcGts>
