<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2026-12-19T23:29:43</pc:Created>
        <pc:LastChange>2026-12-19T23:29:43</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="p1.png" imageWidth="240" imageHeight="320">
        <pc:Border>
            <pc:Coords points="230,10 230,310 10,310 10,10"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0002"/>
                <pc:RegionRefIndexed index="1" regionRef="region0003"/>
                <pc:RegionRefIndexed index="2" regionRef="region0004"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0002">
            <pc:Coords points="206,64 206,104 34,104 34,64"/>
        </pc:TextRegion>
        <pc:TextRegion id="region0003">
            <pc:Coords points="206,128 206,278 34,278 34,128"/>
        </pc:TextRegion>
        <pc:TextRegion id="region0004">
            <pc:Coords points="206,282 206,307 182,307 182,282"/>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0001" type="decoration">
            <pc:Coords points="206,29 206,54 34,54 34,29"/>
        </pc:GraphicRegion>
    </pc:Page>
</pc:PcGts>
