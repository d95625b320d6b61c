<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2026-12-20T07:49:20</pc:Created>
        <pc:LastChange>2026-12-20T07:49:20</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="p1.png" imageWidth="240" imageHeight="320" orientation="0.0" conf="0.9671">
        <pc:Border>
            <pc:Coords points="9,311 228,311 228,9 9,9" conf="0.9709"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003"/>
                <pc:RegionRefIndexed index="3" regionRef="region0004"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="heading">
            <pc:Coords points="227,69 227,13 16,13 16,69" conf="0.8044"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="96,14 17,16 17,68 226,68 226,16 112,14" conf="0.8044"/>
                <pc:Baseline points="18,54 225,53"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="heading">
            <pc:Coords points="216,70 25,70 25,108 216,108" conf="0.8384"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="215,71 26,71 26,105 215,104" conf="0.8384"/>
                <pc:Baseline points="27,96 214,97"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0003" type="paragraph">
            <pc:Coords points="211,282 211,130 26,130 26,283 176,283 176,282" conf="0.8636"/>
            <pc:TextLine id="region0003_line0001">
                <pc:Coords points="210,131 27,131 27,154 210,155" conf="0.8317"/>
                <pc:Baseline points="28,148 209,149"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0002">
                <pc:Coords points="210,155 133,153 27,156 27,180 210,180" conf="0.8674"/>
                <pc:Baseline points="28,173 209,173"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0003">
                <pc:Coords points="210,181 133,179 27,180 27,204 210,205" conf="0.8555"/>
                <pc:Baseline points="28,198 209,198"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0004">
                <pc:Coords points="210,229 210,205 172,204 27,205 27,230 80,230" conf="0.865"/>
                <pc:Baseline points="28,223 209,223"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0005">
                <pc:Coords points="210,231 185,229 27,230 27,255 210,255" conf="0.8814"/>
                <pc:Baseline points="28,248 209,249"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0006">
                <pc:Coords points="39,282 106,280 183,281 208,279 208,255 145,256 28,254 28,282" conf="0.8807"/>
                <pc:Baseline points="29,274 207,273"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0004" type="catch-word">
            <pc:Coords points="177,283 177,284 175,284 175,307 209,307 209,283" conf="0.6645"/>
            <pc:TextLine id="region0004_line0001">
                <pc:Coords points="176,285 176,306 208,306 208,284 178,284 178,285" conf="0.6645"/>
                <pc:Baseline points="177,303 207,303"/>
            </pc:TextLine>
        </pc:TextRegion>
    </pc:Page>
</pc:PcGts>
