<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2026-12-20T07:50:51</pc:Created>
        <pc:LastChange>2026-12-20T07:50:51</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="../segmenter/p0.png" imageWidth="240" imageHeight="320" orientation="-0.37" conf="0.7427">
        <pc:Border>
            <pc:Coords points="0,320 240,320 240,0 0,0" conf="0.8943"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="page-number">
            <pc:Coords points="20,1 19,19 211,20 211,1" conf="0.5423"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="124,19 210,19 210,2 21,2 20,16 20,17" conf="0.5423"/>
                <pc:Baseline points="22,7 209,8"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="paragraph">
            <pc:Coords points="223,88 224,86 224,20 212,20 212,21 18,20 18,19 14,19 13,112 210,113 210,111 223,111" conf="0.6543"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="110,77 154,77 223,67 223,21 213,21 213,22 17,21 17,20 15,20 14,67 44,73" conf="0.6517"/>
                <pc:Baseline points="15,54 222,52"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="43,111 209,111 209,110 222,110 222,88 223,86 223,62 16,63 16,106" conf="0.6568"/>
                <pc:Baseline points="17,94 221,96"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0003" type="paragraph">
            <pc:Coords points="208,263 212,263 212,223 209,223 209,209 212,208 212,192 213,191 216,191 216,171 217,170 217,141 215,139 215,120 210,120 210,118 19,116 18,265 208,266" conf="0.6253"/>
            <pc:TextLine id="region0003_line0001">
                <pc:Coords points="97,163 215,161 215,140 214,139 214,121 209,121 209,120 47,117 23,117 23,160" conf="0.5837"/>
                <pc:Baseline points="24,148 214,150"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0002">
                <pc:Coords points="212,191 213,190 215,190 215,171 216,170 216,149 172,147 20,148 20,185 43,191" conf="0.6405"/>
                <pc:Baseline points="21,175 214,177"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0003">
                <pc:Coords points="189,212 208,209 208,208 211,207 211,192 212,190 212,169 26,173 26,213" conf="0.5933"/>
                <pc:Baseline points="27,201 210,197"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0004">
                <pc:Coords points="63,244 137,244 160,242 160,201 63,200" conf="0.7121"/>
                <pc:Baseline points="64,226 159,226"/>
            </pc:TextLine>
            <pc:TextLine id="region0003_line0005">
                <pc:Coords points="113,265 130,265 207,263 207,262 211,262 211,224 208,224 208,223 26,223 26,261" conf="0.6384"/>
                <pc:Baseline points="27,250 210,251"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:SeparatorRegion id="separator0001">
            <pc:Coords points="239,1 211,1 208,319 239,319"/>
        </pc:SeparatorRegion>
    </pc:Page>
</pc:PcGts>
