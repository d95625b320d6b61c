<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2027-01-02T09:13:13</pc:Created>
        <pc:LastChange>2027-01-02T09:13:13</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="p1.png" imageWidth="240" imageHeight="320" orientation="0.0" conf="0.9875">
        <pc:Border>
            <pc:Coords points="10,308 228,308 228,10 10,10" conf="0.9765"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="heading">
            <pc:Coords points="214,106 214,66 26,65 26,106" conf="0.857"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="118,105 213,102 213,69 139,69 127,67 84,66 27,71 27,104 107,105" conf="0.857"/>
                <pc:Baseline points="28,97 212,96"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="paragraph">
            <pc:Coords points="27,194 28,195 28,280 210,280 210,195 211,194 211,145 210,144 210,130 28,130 28,169 27,169" conf="0.8469"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="101,153 210,153 210,145 209,144 209,132 177,131 30,131 30,152" conf="0.8215"/>
                <pc:Baseline points="32,147 208,148"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="210,178 210,156 113,155 29,156 29,170 28,170 28,178 162,179" conf="0.8969"/>
                <pc:Baseline points="30,173 208,173"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0003">
                <pc:Coords points="29,195 29,203 209,203 209,195 210,194 210,182 198,181 137,181 101,180 28,181 28,194" conf="0.8183"/>
                <pc:Baseline points="30,198 208,198"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0004">
                <pc:Coords points="30,206 184,206 208,207 208,228 149,230 30,228" conf="0.879"/>
                <pc:Baseline points="32,223 206,223"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0005">
                <pc:Coords points="208,233 173,230 75,231 52,230 29,230 29,253 208,253" conf="0.8222"/>
                <pc:Baseline points="30,248 206,249"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0006">
                <pc:Coords points="39,279 113,277 208,276 208,256 149,257 77,255 54,256 30,259 30,279" conf="0.8432"/>
                <pc:Baseline points="32,274 77,272 206,272"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0003" type="catch-word">
            <pc:Coords points="208,307 208,284 176,284 176,307" conf="0.7033"/>
            <pc:TextLine id="region0003_line0001">
                <pc:Coords points="207,285 177,285 177,306 207,306" conf="0.7033"/>
                <pc:Baseline points="179,302 206,301"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0004" type="decoration">
            <pc:Coords points="32,59 210,59 210,28 32,28" conf="0.8538"/>
        </pc:GraphicRegion>
    </pc:Page>
</pc:PcGts>
