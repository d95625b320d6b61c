<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2027-01-02T09:13:13</pc:Created>
        <pc:LastChange>2027-01-02T09:13:13</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="p0.png" imageWidth="240" imageHeight="320" orientation="0.0" conf="0.9869">
        <pc:Border>
            <pc:Coords points="10,309 228,309 228,10 10,10" conf="0.9746"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="heading">
            <pc:Coords points="215,105 215,64 26,64 26,105" conf="0.8555"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="214,67 167,65 147,65 139,66 27,67 27,104 214,104" conf="0.8555"/>
                <pc:Baseline points="28,96 213,98"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="paragraph">
            <pc:Coords points="28,279 211,279 211,269 212,220 211,219 211,130 28,130" conf="0.8338"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="210,132 194,131 29,131 29,153 210,153" conf="0.8276"/>
                <pc:Baseline points="30,148 209,149"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="210,178 210,157 175,156 126,157 29,156 29,178 126,179" conf="0.8587"/>
                <pc:Baseline points="30,173 208,174"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0003">
                <pc:Coords points="169,204 206,203 207,182 79,181 29,183 29,205 79,203" conf="0.8219"/>
                <pc:Baseline points="30,199 79,197 204,199"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0004">
                <pc:Coords points="210,227 211,220 210,219 210,207 187,206 126,207 76,206 29,206 29,227 88,229" conf="0.8119"/>
                <pc:Baseline points="30,223 208,223"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0005">
                <pc:Coords points="210,252 210,245 211,232 187,230 126,232 29,231 29,252 126,254" conf="0.8638"/>
                <pc:Baseline points="30,248 208,248"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0006">
                <pc:Coords points="154,278 210,277 210,257 29,255 29,277 83,278" conf="0.8186"/>
                <pc:Baseline points="30,273 209,273"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0003" type="catch-word">
            <pc:Coords points="207,308 207,284 176,284 176,308" conf="0.7485"/>
            <pc:TextLine id="region0003_line0001">
                <pc:Coords points="177,285 177,307 206,307 206,285" conf="0.7485"/>
                <pc:Baseline points="179,303 205,302"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0004" type="decoration">
            <pc:Coords points="32,60 209,60 209,24 32,24" conf="0.9156"/>
        </pc:GraphicRegion>
    </pc:Page>
</pc:PcGts>
