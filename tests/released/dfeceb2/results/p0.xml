<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2027-01-02T09:17:24</pc:Created>
        <pc:LastChange>2027-01-02T09:17:24</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="../segmenter/p0.png" imageWidth="240" imageHeight="320" orientation="-0.16" conf="0.9851">
        <pc:Border>
            <pc:Coords points="10,310 230,308 230,9 10,9" conf="0.9658"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="paragraph">
            <pc:Coords points="111,48 23,50 22,119 215,120 215,48" conf="0.7092"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="133,119 214,116 214,49 201,49 24,54 23,116 102,118" conf="0.7092"/>
                <pc:Baseline points="25,97 212,94"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="paragraph">
            <pc:Coords points="24,168 25,168 25,217 24,218 24,268 25,269 25,280 215,280 215,128 25,128 25,144" conf="0.8571"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="52,156 66,155 161,155 174,153 200,154 214,152 214,131 183,129 26,129 26,144 25,156 25,157" conf="0.8655"/>
                <pc:Baseline points="28,148 212,148"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="26,178 83,180 97,179 184,180 212,178 212,156 170,153 111,155 53,153 26,154" conf="0.8621"/>
                <pc:Baseline points="28,172 210,173"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0003">
                <pc:Coords points="28,182 68,180 125,181 153,179 167,180 181,179 208,181 208,204 167,206 111,204 28,205" conf="0.8749"/>
                <pc:Baseline points="30,199 206,198"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0004">
                <pc:Coords points="83,231 212,229 212,206 155,205 26,205 26,217 25,218 25,228" conf="0.8574"/>
                <pc:Baseline points="27,222 210,223"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0005">
                <pc:Coords points="25,230 53,229 125,231 168,229 197,229 210,232 210,254 197,256 154,255 125,256 25,254" conf="0.8343"/>
                <pc:Baseline points="27,247 208,248"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0006">
                <pc:Coords points="26,269 26,279 191,279 210,278 210,256 182,255 25,255 25,268" conf="0.8486"/>
                <pc:Baseline points="27,272 208,273"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0003" type="catch-word">
            <pc:Coords points="209,306 209,288 176,288 176,306" conf="0.7708"/>
            <pc:TextLine id="region0003_line0001">
                <pc:Coords points="177,289 177,305 208,305 208,289" conf="0.7708"/>
                <pc:Baseline points="179,301 206,300"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0004" type="decoration">
            <pc:Coords points="27,23 27,50 213,45 213,18 32,23" conf="0.9564"/>
        </pc:GraphicRegion>
    </pc:Page>
</pc:PcGts>
