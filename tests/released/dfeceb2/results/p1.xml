<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2027-01-02T09:17:24</pc:Created>
        <pc:LastChange>2027-01-02T09:17:24</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="../segmenter/p1.png" imageWidth="240" imageHeight="320" orientation="0.0" conf="0.9896">
        <pc:Border>
            <pc:Coords points="10,310 230,310 230,9 10,9" conf="0.9661"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="heading">
            <pc:Coords points="173,60 169,59 130,60 21,60 21,113 217,114 217,60" conf="0.8833"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="110,112 216,107 216,68 179,61 173,61 169,60 130,61 71,61 22,62 22,111 72,112" conf="0.8833"/>
                <pc:Baseline points="23,99 214,98"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="footnote">
            <pc:Coords points="25,128 25,283 215,283 215,128" conf="0.8503"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="98,155 214,153 214,130 118,129 26,129 26,155" conf="0.9076"/>
                <pc:Baseline points="28,147 212,148"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="26,155 141,153 169,156 211,156 211,178 169,180 141,179 83,180 26,178" conf="0.8702"/>
                <pc:Baseline points="28,173 209,173"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0003">
                <pc:Coords points="212,205 212,181 169,179 26,180 26,204 40,205" conf="0.7972"/>
                <pc:Baseline points="28,198 210,198"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0004">
                <pc:Coords points="214,229 214,205 127,203 26,205 26,229 83,230" conf="0.8319"/>
                <pc:Baseline points="28,223 212,223"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0005">
                <pc:Coords points="142,255 199,256 214,255 214,232 157,230 127,231 26,229 26,254 127,256" conf="0.8248"/>
                <pc:Baseline points="28,247 212,249"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0006">
                <pc:Coords points="169,280 212,278 212,257 184,254 83,253 26,256 26,282 35,282 83,280" conf="0.8704"/>
                <pc:Baseline points="28,274 83,272 210,273"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0003" type="catch-word">
            <pc:Coords points="208,306 208,288 175,288 175,306" conf="0.7589"/>
            <pc:TextLine id="region0003_line0001">
                <pc:Coords points="207,289 176,289 176,305 207,305" conf="0.7589"/>
                <pc:Baseline points="178,301 205,300"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0004" type="decoration">
            <pc:Coords points="169,59 173,60 212,60 212,23 28,23 28,60 130,60" conf="0.9666"/>
        </pc:GraphicRegion>
    </pc:Page>
</pc:PcGts>
