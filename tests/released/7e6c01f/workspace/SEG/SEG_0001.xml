<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd" pcGtsId="SEG_0001">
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
                <pc:Label value="eccd9ffb892328fab3fbd982728bb7c6e8b1d4472ff05eec9da6c394ba86d0c5" type="input"/>
            </pc:Labels>
        </pc:MetadataItem>
    </pc:Metadata>
    <pc:Page imageFilename="OCR-D-IMG/p0.png" imageWidth="240" imageHeight="320">
        <pc:AlternativeImage filename="BIN/BIN_0001.IMG-BIN.png" comments="binarized" conf="0.9176"/>
        <pc:Border>
            <pc:Coords points="230,310 229,10 10,10 10,310" conf="0.9787"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001">
            <pc:Coords points="121,27 122,28 128,28 129,30 135,29 135,28 138,27 135,26 119,26" conf="0.4648"/>
        </pc:TextRegion>
        <pc:TextRegion id="region0002">
            <pc:Coords points="205,27 208,29 208,54 207,56 202,58 149,58 145,57 124,57 121,58 76,58 75,57 60,57 58,56 52,56 49,57 40,57 37,55 34,55 33,54 33,41 34,41 33,31 33,29 30,29 28,30 27,34 26,36 26,42 24,46 25,47 25,57 24,60 24,64 23,66 23,69 24,70 23,75 24,79 24,84 22,93 22,96 21,98 21,114 20,116 19,119 18,128 19,129 24,132 25,134 25,139 23,143 23,144 22,145 22,146 24,148 24,151 23,155 23,160 22,163 22,165 23,168 23,179 22,179 23,182 23,184 24,186 24,188 25,191 25,201 24,202 23,206 23,215 26,217 26,220 25,221 25,224 24,226 24,228 23,231 23,232 24,235 24,241 25,244 25,255 28,261 28,267 27,268 28,271 29,273 29,274 31,275 34,277 39,278 64,278 69,280 71,280 75,279 85,279 89,280 90,280 91,281 95,281 95,282 98,281 99,280 101,280 103,279 116,279 123,281 124,280 137,280 140,279 143,279 150,278 178,278 179,279 180,279 181,281 185,284 185,286 183,288 182,291 182,293 183,294 184,296 184,299 182,300 182,302 183,303 195,303 197,304 199,303 201,301 205,300 206,299 207,297 207,285 211,281 211,271 212,271 211,258 213,253 211,246 211,245 210,244 210,239 211,237 211,236 212,234 212,233 214,231 215,228 215,224 214,223 214,219 213,218 212,216 212,212 213,209 215,207 215,206 217,202 217,199 215,194 215,192 213,188 213,186 215,183 215,181 216,179 217,178 216,169 215,168 215,166 214,164 214,161 217,156 217,152 216,151 216,145 215,141 215,133 217,128 217,114 216,112 216,106 217,106 217,102 218,101 218,86 217,84 217,82 216,81 216,79 218,75 218,70 219,68 219,64 216,61 216,59 213,56 213,51 215,48 214,28 213,26 209,23 199,23 195,24 195,26" conf="0.9424"/>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0003" type="decoration">
            <pc:Coords points="35,96 36,98 40,98 42,97 43,95 42,94 42,86 43,86 44,88 43,92 44,94 46,95 48,95 48,92 49,91 49,89 48,88 48,85 47,81 47,79 44,79 41,78 39,77 36,77 35,78" conf="0.686"/>
        </pc:GraphicRegion>
        <pc:GraphicRegion id="region0004" type="decoration">
            <pc:Coords points="83,27 65,27 63,28 34,28 33,29 33,34 34,34 33,51 33,54 34,55 37,55 40,57 49,57 52,56 58,56 60,57 75,57 75,58 121,58 124,57 145,57 149,58 202,58 207,56 208,54 208,28 206,27 205,27 189,26 166,26 163,27 152,27 148,28 138,28 132,29 128,29 125,28 105,28 105,27 99,27 98,26 95,25 92,25 88,26" conf="0.9611"/>
        </pc:GraphicRegion>
    </pc:Page>
</pc:PcGts>
