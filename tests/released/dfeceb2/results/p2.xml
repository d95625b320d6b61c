<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2027-01-02T09:17:24</pc:Created>
        <pc:LastChange>2027-01-02T09:17:24</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="../segmenter/p2.png" imageWidth="600" imageHeight="850" orientation="0.0" conf="0.9898">
        <pc:Border>
            <pc:Coords points="25,828 572,815 572,22 25,22" conf="0.9727"/>
        </pc:Border>
        <pc:ReadingOrder>
            <pc:OrderedGroup id="reading-order1">
                <pc:RegionRefIndexed index="0" regionRef="region0001"/>
                <pc:RegionRefIndexed index="1" regionRef="region0002"/>
                <pc:RegionRefIndexed index="2" regionRef="region0003_cell0001"/>
                <pc:RegionRefIndexed index="3" regionRef="region0003_cell0002"/>
                <pc:RegionRefIndexed index="4" regionRef="region0003_cell0003"/>
                <pc:RegionRefIndexed index="5" regionRef="region0003_cell0004"/>
                <pc:RegionRefIndexed index="6" regionRef="region0003_cell0005"/>
                <pc:RegionRefIndexed index="7" regionRef="region0003_cell0006"/>
                <pc:RegionRefIndexed index="8" regionRef="region0003_cell0007"/>
                <pc:RegionRefIndexed index="9" regionRef="region0003_cell0008"/>
                <pc:RegionRefIndexed index="10" regionRef="region0003_cell0009"/>
                <pc:RegionRefIndexed index="11" regionRef="region0003_cell0010"/>
                <pc:RegionRefIndexed index="12" regionRef="region0003_cell0011"/>
                <pc:RegionRefIndexed index="13" regionRef="region0003_cell0012"/>
                <pc:RegionRefIndexed index="14" regionRef="region0003_cell0013"/>
                <pc:RegionRefIndexed index="15" regionRef="region0003_cell0014"/>
                <pc:RegionRefIndexed index="16" regionRef="region0003_cell0015"/>
                <pc:RegionRefIndexed index="17" regionRef="region0003_cell0016"/>
                <pc:RegionRefIndexed index="18" regionRef="region0003_cell0017"/>
                <pc:RegionRefIndexed index="19" regionRef="region0003_cell0018"/>
                <pc:RegionRefIndexed index="20" regionRef="region0003_cell0019"/>
                <pc:RegionRefIndexed index="21" regionRef="region0003_cell0020"/>
                <pc:RegionRefIndexed index="22" regionRef="region0003_cell0021"/>
                <pc:RegionRefIndexed index="23" regionRef="region0003_cell0022"/>
                <pc:RegionRefIndexed index="24" regionRef="region0003_cell0023"/>
                <pc:RegionRefIndexed index="25" regionRef="region0003_cell0024"/>
                <pc:RegionRefIndexed index="26" regionRef="region0003_cell0025"/>
                <pc:RegionRefIndexed index="27" regionRef="region0003_cell0026"/>
                <pc:RegionRefIndexed index="28" regionRef="region0003_cell0027"/>
                <pc:RegionRefIndexed index="29" regionRef="region0003_cell0028"/>
                <pc:RegionRefIndexed index="30" regionRef="region0003_cell0029"/>
                <pc:RegionRefIndexed index="31" regionRef="region0003_cell0030"/>
                <pc:RegionRefIndexed index="32" regionRef="region0004"/>
            </pc:OrderedGroup>
        </pc:ReadingOrder>
        <pc:TextRegion id="region0001" type="heading">
            <pc:Coords points="537,222 537,156 64,156 64,221" conf="0.9037"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="65,164 115,160 368,160 381,157 420,157 460,163 500,162 536,168 536,216 474,216 460,219 301,217 260,220 220,217 65,216" conf="0.9037"/>
                <pc:Baseline points="67,203 534,207"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="paragraph">
            <pc:Coords points="74,233 74,463 525,463 525,233" conf="0.8637"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="78,236 185,236 225,237 252,236 280,235 346,234 401,235 440,235 454,236 521,237 521,259 508,260 454,259 440,260 401,259 319,260 211,259 78,260" conf="0.9297"/>
                <pc:Baseline points="80,253 519,253"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="78,261 103,260 145,261 172,259 212,261 227,260 361,261 389,260 416,260 429,262 470,261 524,263 524,285 498,287 389,285 266,286 240,285 198,287 78,284" conf="0.8384"/>
                <pc:Baseline points="80,278 522,279"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0003">
                <pc:Coords points="77,286 185,287 240,285 321,285 335,287 430,285 524,287 524,310 470,312 429,310 374,310 335,312 321,311 227,310 159,312 131,310 77,310" conf="0.8215"/>
                <pc:Baseline points="79,304 522,304"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0004">
                <pc:Coords points="77,310 145,311 159,312 293,311 443,311 524,312 524,335 321,336 227,335 159,337 131,335 77,336" conf="0.8578"/>
                <pc:Baseline points="79,328 522,329"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0005">
                <pc:Coords points="77,337 145,335 159,336 227,336 279,335 348,337 510,335 524,337 524,360 456,361 389,359 348,362 307,360 77,360" conf="0.8376"/>
                <pc:Baseline points="79,354 522,354"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0006">
                <pc:Coords points="77,358 144,362 224,361 414,362 454,360 468,362 521,362 521,385 495,386 454,385 413,387 346,385 279,386 158,385 130,386 77,384" conf="0.8645"/>
                <pc:Baseline points="79,377 144,379 519,379"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0007">
                <pc:Coords points="78,386 130,385 225,387 238,386 361,387 414,386 521,389 521,409 508,411 238,410 144,411 78,410" conf="0.8873"/>
                <pc:Baseline points="80,403 519,404"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0008">
                <pc:Coords points="75,411 251,410 359,412 386,410 468,410 521,412 521,435 495,436 251,435 211,437 170,436 75,435" conf="0.8266"/>
                <pc:Baseline points="77,429 519,429"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0009">
                <pc:Coords points="78,437 131,435 198,436 213,434 253,434 307,436 361,435 416,433 443,435 484,435 523,437 523,458 470,460 416,460 389,462 293,460 253,460 240,462 185,460 103,461 78,459" conf="0.911"/>
                <pc:Baseline points="80,453 521,454"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0004" type="page-number">
            <pc:Coords points="526,776 526,746 483,746 483,776" conf="0.7577"/>
            <pc:TextLine id="region0004_line0001">
                <pc:Coords points="525,775 525,748 484,748 484,775" conf="0.7577"/>
                <pc:Baseline points="486,766 523,766"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0005" type="decoration">
            <pc:Coords points="75,154 524,154 524,66 75,66" conf="0.957"/>
        </pc:GraphicRegion>
        <pc:TableRegion id="region0003" rows="6" columns="5">
            <pc:Coords points="79,721 528,721 528,484 79,484" conf="0.8433"/>
            <pc:TextRegion id="region0003_cell0001">
                <pc:Coords points="170,485 80,485 80,530 170,530" conf="0.8596"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0001_line0001">
                    <pc:Coords points="88,504 126,502 163,503 163,522 150,523 88,523" conf="0.8596"/>
                    <pc:Baseline points="90,518 161,517"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0002">
                <pc:Coords points="258,530 258,485 170,485 170,530" conf="0.8668"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0002_line0001">
                    <pc:Coords points="184,502 211,501 238,503 238,523 199,523 184,521" conf="0.8668"/>
                    <pc:Baseline points="186,516 236,517"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0003">
                <pc:Coords points="341,530 341,485 258,485 258,530" conf="0.9026"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0003_line0001">
                    <pc:Coords points="259,504 300,504 339,504 339,522 314,524 259,521" conf="0.9026"/>
                    <pc:Baseline points="261,516 337,517"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0004">
                <pc:Coords points="429,530 429,485 341,485 341,530" conf="0.8711"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0004_line0001">
                    <pc:Coords points="357,503 416,504 416,523 356,522" conf="0.8711"/>
                    <pc:Baseline points="358,516 414,517"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0005">
                <pc:Coords points="527,530 527,485 429,485 429,530" conf="0.8712"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0005_line0001">
                    <pc:Coords points="436,505 509,503 509,523 436,522" conf="0.8712"/>
                    <pc:Baseline points="438,517 507,517"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0006">
                <pc:Coords points="170,530 80,530 80,570 170,570" conf="0.8559"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0006_line0001">
                    <pc:Coords points="94,538 145,539 157,540 157,560 94,561" conf="0.8559"/>
                    <pc:Baseline points="96,553 155,554"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0007">
                <pc:Coords points="170,530 170,570 258,570 258,530" conf="0.831"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0007_line0001">
                    <pc:Coords points="184,538 214,537 243,538 243,561 184,560" conf="0.831"/>
                    <pc:Baseline points="186,553 241,553"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0008">
                <pc:Coords points="258,530 258,570 341,570 341,530" conf="0.8343"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0008_line0001">
                    <pc:Coords points="270,538 329,540 329,560 270,560" conf="0.8343"/>
                    <pc:Baseline points="272,553 327,554"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0009">
                <pc:Coords points="341,530 341,570 429,570 429,530" conf="0.8173"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0009_line0001">
                    <pc:Coords points="358,537 386,537 415,539 415,559 358,561" conf="0.8173"/>
                    <pc:Baseline points="360,553 413,553"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0010">
                <pc:Coords points="527,570 527,530 429,530 429,570" conf="0.8401"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0010_line0001">
                    <pc:Coords points="441,538 471,536 501,536 501,561 441,560" conf="0.8401"/>
                    <pc:Baseline points="443,553 499,553"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0011">
                <pc:Coords points="170,570 80,570 80,605 170,605" conf="0.8707"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0011_line0001">
                    <pc:Coords points="90,574 119,572 163,574 163,601 134,601 90,599" conf="0.8707"/>
                    <pc:Baseline points="92,591 161,592"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0012">
                <pc:Coords points="170,570 170,605 258,605 258,570" conf="0.8404"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0012_line0001">
                    <pc:Coords points="183,574 198,573 244,574 244,599 183,598" conf="0.8404"/>
                    <pc:Baseline points="185,590 242,591"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0013">
                <pc:Coords points="258,570 258,605 341,605 341,570" conf="0.829"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0013_line0001">
                    <pc:Coords points="269,573 299,572 315,572 330,574 330,598 315,599 269,598" conf="0.829"/>
                    <pc:Baseline points="271,590 328,590"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0014">
                <pc:Coords points="341,570 341,605 429,605 429,570" conf="0.8212"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0014_line0001">
                    <pc:Coords points="401,600 416,599 416,574 385,571 355,574 355,598" conf="0.8212"/>
                    <pc:Baseline points="357,590 414,591"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0015">
                <pc:Coords points="527,605 527,570 429,570 429,605" conf="0.8435"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0015_line0001">
                    <pc:Coords points="440,573 471,571 502,573 502,598 440,598" conf="0.8435"/>
                    <pc:Baseline points="442,590 500,590"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0016">
                <pc:Coords points="170,605 80,605 80,644 170,644" conf="0.8368"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0016_line0001">
                    <pc:Coords points="90,608 120,607 163,612 163,639 134,640 119,637 106,638 90,636" conf="0.8368"/>
                    <pc:Baseline points="92,628 161,631"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0017">
                <pc:Coords points="170,605 170,644 258,644 258,605" conf="0.8335"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0017_line0001">
                    <pc:Coords points="183,610 212,609 242,611 242,636 183,635" conf="0.8335"/>
                    <pc:Baseline points="185,627 240,628"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0018">
                <pc:Coords points="258,605 258,644 341,644 341,605" conf="0.839"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0018_line0001">
                    <pc:Coords points="269,611 285,609 332,610 332,636 269,635" conf="0.839"/>
                    <pc:Baseline points="271,627 330,627"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0019">
                <pc:Coords points="341,605 341,644 429,644 429,605" conf="0.8292"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0019_line0001">
                    <pc:Coords points="355,610 414,610 414,636 355,636" conf="0.8292"/>
                    <pc:Baseline points="357,627 412,627"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0020">
                <pc:Coords points="527,644 527,605 429,605 429,644" conf="0.8271"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0020_line0001">
                    <pc:Coords points="442,609 472,609 502,610 502,637 442,636" conf="0.8271"/>
                    <pc:Baseline points="444,628 500,628"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0021">
                <pc:Coords points="170,651 170,644 80,644 80,680 170,680 170,670 173,670 173,652" conf="0.8452"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0021_line0001">
                    <pc:Coords points="144,673 158,673 169,671 169,669 172,669 172,653 169,652 169,651 158,648 99,649 85,650 85,672" conf="0.8452"/>
                    <pc:Baseline points="87,665 171,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0022">
                <pc:Coords points="173,652 173,670 170,670 170,680 258,680 258,644 170,644 170,651" conf="0.8275"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0022_line0001">
                    <pc:Coords points="183,646 229,647 244,650 244,673 183,672" conf="0.8275"/>
                    <pc:Baseline points="185,664 242,666"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0023">
                <pc:Coords points="258,644 258,680 341,680 341,644" conf="0.8303"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0023_line0001">
                    <pc:Coords points="269,647 286,645 315,645 332,648 332,673 300,674 269,672" conf="0.8303"/>
                    <pc:Baseline points="271,664 330,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0024">
                <pc:Coords points="341,644 341,680 429,680 429,644" conf="0.823"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0024_line0001">
                    <pc:Coords points="357,647 401,647 416,649 416,672 386,674 357,673" conf="0.823"/>
                    <pc:Baseline points="359,665 414,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0025">
                <pc:Coords points="527,680 527,644 429,644 429,680" conf="0.8465"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0025_line0001">
                    <pc:Coords points="441,648 502,648 502,673 441,673" conf="0.8465"/>
                    <pc:Baseline points="443,665 500,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0026">
                <pc:Coords points="80,680 80,720 170,720 170,680" conf="0.8227"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0026_line0001">
                    <pc:Coords points="102,686 147,686 147,709 102,709" conf="0.8227"/>
                    <pc:Baseline points="104,701 145,702"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0027">
                <pc:Coords points="258,720 258,680 170,680 170,720" conf="0.8327"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0027_line0001">
                    <pc:Coords points="181,684 212,685 244,688 244,709 181,709" conf="0.8327"/>
                    <pc:Baseline points="183,701 242,702"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0028">
                <pc:Coords points="341,720 341,680 258,680 258,720" conf="0.8329"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0028_line0001">
                    <pc:Coords points="269,685 315,685 330,686 330,709 269,710" conf="0.8329"/>
                    <pc:Baseline points="271,701 328,702"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0029">
                <pc:Coords points="429,720 429,680 341,680 341,720" conf="0.8213"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0029_line0001">
                    <pc:Coords points="357,684 416,684 416,709 357,710" conf="0.8213"/>
                    <pc:Baseline points="359,701 414,701"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0030">
                <pc:Coords points="527,720 527,680 429,680 429,720" conf="0.8438"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0030_line0001">
                    <pc:Coords points="443,686 502,685 502,710 443,709" conf="0.8438"/>
                    <pc:Baseline points="445,701 500,701"/>
                </pc:TextLine>
            </pc:TextRegion>
        </pc:TableRegion>
        <pc:SeparatorRegion id="separator0001">
            <pc:Coords points="79,488 79,501 524,501 524,488"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0002">
            <pc:Coords points="524,537 524,523 333,523 275,521 79,523 79,537 275,535 332,537"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0003">
            <pc:Coords points="75,708 75,721 524,721 524,708"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0004">
            <pc:Coords points="90,484 77,484 79,721 92,721"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0005">
            <pc:Coords points="176,488 163,488 163,721 176,721"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0006">
            <pc:Coords points="263,488 250,488 251,721 264,721"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0007">
            <pc:Coords points="350,722 353,636 351,488 336,488 338,636 336,721"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0008">
            <pc:Coords points="436,488 423,488 423,721 436,721"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0009">
            <pc:Coords points="524,488 510,488 510,721 524,721"/>
        </pc:SeparatorRegion>
    </pc:Page>
</pc:PcGts>
