<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2026-12-20T07:49:18</pc:Created>
        <pc:LastChange>2026-12-20T07:49:18</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="p0.png" imageWidth="240" imageHeight="320" orientation="0.0" conf="0.9656">
        <pc:Border>
            <pc:Coords points="9,309 228,309 228,8 9,10" conf="0.9703"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003"/>
                <pc:RegionRefIndexed index="3" regionRef="region0004"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="paragraph">
            <pc:Coords points="17,67 226,65 226,14 17,14" conf="0.7208"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="18,15 18,66 225,64 225,16 85,15" conf="0.7208"/>
                <pc:Baseline points="19,54 224,50"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="paragraph">
            <pc:Coords points="219,66 24,68 24,112 219,112" conf="0.7622"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="218,67 25,69 25,111 218,111" conf="0.7622"/>
                <pc:Baseline points="26,95 217,95"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0003" type="paragraph">
            <pc:Coords points="26,121 26,281 212,281 212,121" conf="0.8615"/>
            <pc:TextLine id="region0003_line0001">
                <pc:Coords points="211,131 134,129 27,130 27,155 211,155" conf="0.8482"/>
                <pc:Baseline points="28,148 210,148"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0002">
                <pc:Coords points="211,180 211,156 173,154 27,154 27,179 106,181" conf="0.8636"/>
                <pc:Baseline points="28,173 210,173"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0003">
                <pc:Coords points="29,205 207,205 207,180 56,179 29,181" conf="0.8528"/>
                <pc:Baseline points="30,199 206,198"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0004">
                <pc:Coords points="211,229 211,206 80,204 27,205 27,229 120,230" conf="0.8657"/>
                <pc:Baseline points="28,223 210,223"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0005">
                <pc:Coords points="211,254 211,230 160,229 27,230 27,254 146,256" conf="0.8556"/>
                <pc:Baseline points="28,248 210,248"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0006">
                <pc:Coords points="165,280 209,278 209,255 29,254 29,280" conf="0.8836"/>
                <pc:Baseline points="30,273 208,273"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0004" type="catch-word">
            <pc:Coords points="172,282 172,308 212,308 212,282" conf="0.7453"/>
            <pc:TextLine id="region0004_line0001">
                <pc:Coords points="173,307 211,307 211,283 173,283" conf="0.7453"/>
                <pc:Baseline points="174,304 210,304"/>
            </pc:TextLine>
        </pc:TextRegion>
    </pc:Page>
</pc:PcGts>
