<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2026-12-20T07:50:51</pc:Created>
        <pc:LastChange>2026-12-20T07:50:51</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="../segmenter/p1.png" imageWidth="240" imageHeight="320" orientation="0.0" conf="0.7602">
        <pc:Border>
            <pc:Coords points="240,0 0,0 0,320 240,320" conf="0.8912"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="page-number">
            <pc:Coords points="12,1 12,19 224,20 224,1" conf="0.5433"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="223,19 223,2 13,2 13,18" conf="0.5433"/>
                <pc:Baseline points="14,6 222,9"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="footnote">
            <pc:Coords points="223,107 223,87 225,85 225,21 14,20 14,291 211,291 211,288 214,288 214,268 216,267 216,122 212,122 212,120 93,120 93,112 212,112 212,108" conf="0.6198"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="177,74 224,69 224,22 15,21 15,66 45,72" conf="0.6635"/>
                <pc:Baseline points="16,54 223,53"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="67,111 180,111 211,108 211,107 222,106 222,87 223,85 223,62 67,62 17,64 17,108" conf="0.642"/>
                <pc:Baseline points="18,95 221,94"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0003">
                <pc:Coords points="39,122 91,122 91,89 39,89" conf="0.4613"/>
                <pc:Baseline points="40,113 90,113"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0004">
                <pc:Coords points="215,159 215,123 211,123 211,122 98,121 92,121 20,120 20,162" conf="0.5756"/>
                <pc:Baseline points="21,150 214,150"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0005">
                <pc:Coords points="19,187 44,192 214,191 214,148 19,150" conf="0.6572"/>
                <pc:Baseline points="20,173 168,178 213,175"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0006">
                <pc:Coords points="19,209 68,213 214,213 214,171 19,173" conf="0.6217"/>
                <pc:Baseline points="20,200 213,199"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0007">
                <pc:Coords points="26,237 122,239 214,234 214,197 26,197" conf="0.6008"/>
                <pc:Baseline points="27,224 213,223"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0008">
                <pc:Coords points="26,261 73,266 214,264 214,224 144,223 26,224" conf="0.6257"/>
                <pc:Baseline points="27,251 213,252"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0009">
                <pc:Coords points="39,290 210,288 210,287 213,287 213,267 214,267 214,248 144,246 23,247 23,290" conf="0.6087"/>
                <pc:Baseline points="24,275 212,274"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:SeparatorRegion id="separator0001">
            <pc:Coords points="239,1 213,1 210,319 239,319"/>
        </pc:SeparatorRegion>
    </pc:Page>
</pc:PcGts>
