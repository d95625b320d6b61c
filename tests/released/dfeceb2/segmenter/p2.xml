<?xml version="1.0" encoding="UTF-8"?>
<pc:PcGts xmlns:pc="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15 http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15/pagecontent.xsd">
    <pc:Metadata>
        <pc:Creator>ocrd_saebin</pc:Creator>
        <pc:Created>2027-01-02T09:13:14</pc:Created>
        <pc:LastChange>2027-01-02T09:13:14</pc:LastChange>
    </pc:Metadata>
    <pc:Page imageFilename="p2.png" imageWidth="600" imageHeight="850" orientation="0.0" conf="0.9896">
        <pc:Border>
            <pc:Coords points="23,822 577,822 577,27 23,27" conf="0.9873"/>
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
            <pc:Coords points="521,216 521,170 72,170 72,216" conf="0.6991"/>
            <pc:TextLine id="region0001_line0001">
                <pc:Coords points="520,212 520,172 398,171 393,171 327,174 298,171 268,171 73,172 73,213 264,214" conf="0.6991"/>
                <pc:Baseline points="75,201 518,201"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0002" type="paragraph">
            <pc:Coords points="78,234 78,461 522,461 522,234" conf="0.8568"/>
            <pc:TextLine id="region0002_line0001">
                <pc:Coords points="210,260 521,259 521,237 499,236 468,237 381,235 210,237 81,236 81,258" conf="0.8394"/>
                <pc:Baseline points="83,254 519,254"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0002">
                <pc:Coords points="79,261 133,262 187,261 208,263 252,262 274,263 402,262 456,263 521,263 521,283 445,285 326,283 240,284 219,285 176,284 79,285" conf="0.8463"/>
                <pc:Baseline points="81,279 519,279"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0003">
                <pc:Coords points="81,286 145,286 178,288 221,286 274,287 307,286 349,288 424,287 521,287 521,308 468,310 371,308 349,310 307,308 295,310 263,310 231,308 178,310 81,308" conf="0.8493"/>
                <pc:Baseline points="83,304 519,304"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0004">
                <pc:Coords points="81,311 156,312 199,311 252,312 295,311 317,312 339,311 392,313 457,312 489,313 521,313 521,334 339,333 317,335 199,333 156,336 81,333" conf="0.8643"/>
                <pc:Baseline points="83,329 519,329"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0005">
                <pc:Coords points="81,339 113,336 134,335 166,337 242,338 263,336 337,337 358,338 413,336 519,338 519,359 390,359 348,360 295,359 81,359" conf="0.8772"/>
                <pc:Baseline points="83,354 517,354"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0006">
                <pc:Coords points="79,361 111,361 132,362 198,361 240,363 316,363 444,362 519,363 519,385 498,386 401,385 348,384 282,386 229,384 187,385 79,383" conf="0.8651"/>
                <pc:Baseline points="81,379 517,380"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0007">
                <pc:Coords points="81,387 145,386 221,388 242,386 284,387 295,385 349,388 402,387 446,388 521,388 521,409 328,410 295,409 81,409" conf="0.8559"/>
                <pc:Baseline points="83,404 519,405"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0008">
                <pc:Coords points="208,436 261,434 519,434 519,413 498,412 390,412 358,411 305,413 251,411 166,412 122,412 79,413 79,434 187,435" conf="0.8557"/>
                <pc:Baseline points="81,430 517,430"/>
            </pc:TextLine>
            <pc:TextLine id="region0002_line0009">
                <pc:Coords points="199,459 225,460 239,460 284,459 381,460 424,459 521,459 521,437 489,436 371,438 307,437 231,438 156,436 81,437 81,459" conf="0.858"/>
                <pc:Baseline points="83,454 519,454"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:TextRegion id="region0004" type="page-number">
            <pc:Coords points="520,773 520,750 488,750 488,773" conf="0.7747"/>
            <pc:TextLine id="region0004_line0001">
                <pc:Coords points="519,752 489,752 489,772 519,772" conf="0.7747"/>
                <pc:Baseline points="491,767 517,767"/>
            </pc:TextLine>
        </pc:TextRegion>
        <pc:GraphicRegion id="region0005" type="decoration">
            <pc:Coords points="522,155 522,71 78,71 78,155" conf="0.9698"/>
        </pc:GraphicRegion>
        <pc:TableRegion id="region0003" rows="6" columns="5">
            <pc:Coords points="85,650 84,650 84,672 85,672 85,717 519,717 519,491 85,491" conf="0.8392"/>
            <pc:TextRegion id="region0003_cell0001">
                <pc:Coords points="171,492 86,492 86,531 171,531" conf="0.8537"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0001_line0001">
                    <pc:Coords points="91,503 127,500 163,501 163,523 139,524 91,524" conf="0.8537"/>
                    <pc:Baseline points="93,519 161,518"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0002">
                <pc:Coords points="256,531 256,492 171,492 171,531" conf="0.8606"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0002_line0001">
                    <pc:Coords points="187,501 237,501 237,523 187,523" conf="0.8606"/>
                    <pc:Baseline points="189,518 235,518"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0003">
                <pc:Coords points="344,531 344,492 256,492 256,531" conf="0.8539"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0003_line0001">
                    <pc:Coords points="259,500 306,501 341,501 341,524 318,526 259,523" conf="0.8539"/>
                    <pc:Baseline points="261,518 339,519"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0004">
                <pc:Coords points="429,531 429,492 344,492 344,531" conf="0.8566"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0004_line0001">
                    <pc:Coords points="358,500 413,502 413,524 391,525 358,523" conf="0.8566"/>
                    <pc:Baseline points="360,518 411,519"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0005">
                <pc:Coords points="518,531 518,492 429,492 429,531" conf="0.8589"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="0" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0005_line0001">
                    <pc:Coords points="437,501 507,503 507,524 437,523" conf="0.8589"/>
                    <pc:Baseline points="439,518 505,519"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0006">
                <pc:Coords points="171,531 86,531 86,570 171,570" conf="0.8529"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0006_line0001">
                    <pc:Coords points="95,537 157,538 157,560 145,561 95,560" conf="0.8529"/>
                    <pc:Baseline points="97,555 155,555"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0007">
                <pc:Coords points="171,531 171,570 256,570 256,531" conf="0.8543"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0007_line0001">
                    <pc:Coords points="185,538 196,537 240,538 240,560 207,561 185,560" conf="0.8543"/>
                    <pc:Baseline points="187,554 238,554"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0008">
                <pc:Coords points="256,531 256,570 344,570 344,531" conf="0.8775"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0008_line0001">
                    <pc:Coords points="270,539 293,537 327,537 327,560 282,562 270,561" conf="0.8775"/>
                    <pc:Baseline points="272,556 325,554"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0009">
                <pc:Coords points="344,531 344,570 429,570 429,531" conf="0.8645"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0009_line0001">
                    <pc:Coords points="361,538 415,538 415,560 373,561 361,561" conf="0.8645"/>
                    <pc:Baseline points="363,555 413,554"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0010">
                <pc:Coords points="518,570 518,531 429,531 429,570" conf="0.8445"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="1" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0010_line0001">
                    <pc:Coords points="445,539 500,538 500,559 466,561 445,560" conf="0.8445"/>
                    <pc:Baseline points="447,555 498,554"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0011">
                <pc:Coords points="171,570 86,570 86,606 171,606" conf="0.8206"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0011_line0001">
                    <pc:Coords points="93,575 138,575 159,577 159,598 138,599 93,597" conf="0.8206"/>
                    <pc:Baseline points="95,591 157,592"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0012">
                <pc:Coords points="171,570 171,606 256,606 256,570" conf="0.8439"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0012_line0001">
                    <pc:Coords points="185,576 218,575 240,576 240,597 207,597 185,596" conf="0.8439"/>
                    <pc:Baseline points="187,590 238,591"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0013">
                <pc:Coords points="256,570 256,606 344,606 344,570" conf="0.8196"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0013_line0001">
                    <pc:Coords points="274,576 327,576 327,597 295,597 274,596" conf="0.8196"/>
                    <pc:Baseline points="276,590 325,591"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0014">
                <pc:Coords points="344,570 344,606 429,606 429,570" conf="0.8585"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0014_line0001">
                    <pc:Coords points="356,576 379,575 413,575 413,597 369,599 356,598" conf="0.8585"/>
                    <pc:Baseline points="358,592 411,591"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0015">
                <pc:Coords points="518,606 518,570 429,570 429,606" conf="0.8189"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="2" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0015_line0001">
                    <pc:Coords points="445,576 478,575 500,575 500,597 466,598 445,596" conf="0.8189"/>
                    <pc:Baseline points="447,591 498,591"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0016">
                <pc:Coords points="171,606 86,606 86,644 171,644" conf="0.8182"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0016_line0001">
                    <pc:Coords points="93,613 127,613 161,615 161,635 138,636 93,634" conf="0.8182"/>
                    <pc:Baseline points="95,628 159,629"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0017">
                <pc:Coords points="171,606 171,644 256,644 256,606" conf="0.848"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0017_line0001">
                    <pc:Coords points="185,612 218,611 240,612 240,635 207,635 185,634" conf="0.848"/>
                    <pc:Baseline points="187,628 238,629"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0018">
                <pc:Coords points="256,606 256,644 344,644 344,606" conf="0.8452"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0018_line0001">
                    <pc:Coords points="274,614 326,613 326,633 284,635 274,634" conf="0.8452"/>
                    <pc:Baseline points="276,629 324,628"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0019">
                <pc:Coords points="344,606 344,644 429,644 429,606" conf="0.8802"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0019_line0001">
                    <pc:Coords points="358,613 369,612 413,613 413,635 380,635 358,634" conf="0.8802"/>
                    <pc:Baseline points="360,628 411,629"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0020">
                <pc:Coords points="518,644 518,606 429,606 429,644" conf="0.8606"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="3" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0020_line0001">
                    <pc:Coords points="448,613 500,613 500,635 448,634" conf="0.8606"/>
                    <pc:Baseline points="450,628 498,629"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0021">
                <pc:Coords points="171,671 173,671 173,649 171,649 171,644 86,644 86,651 85,651 85,671 86,671 86,680 171,680" conf="0.8139"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0021_line0001">
                    <pc:Coords points="170,670 172,670 172,650 170,650 170,649 87,650 87,652 86,652 86,670 87,670 87,672 170,671" conf="0.8139"/>
                    <pc:Baseline points="87,666 171,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0022">
                <pc:Coords points="173,649 173,671 171,671 171,680 256,680 256,644 171,644 171,649" conf="0.811"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0022_line0001">
                    <pc:Coords points="185,649 197,648 240,649 240,671 207,672 185,670" conf="0.811"/>
                    <pc:Baseline points="187,665 238,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0023">
                <pc:Coords points="256,644 256,680 344,680 344,644" conf="0.833"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0023_line0001">
                    <pc:Coords points="273,650 284,649 327,650 327,671 295,672 273,671" conf="0.833"/>
                    <pc:Baseline points="275,665 325,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0024">
                <pc:Coords points="344,644 344,680 429,680 429,644" conf="0.8582"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0024_line0001">
                    <pc:Coords points="362,650 413,649 413,671 362,672" conf="0.8582"/>
                    <pc:Baseline points="364,666 411,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0025">
                <pc:Coords points="518,680 518,644 429,644 429,680" conf="0.8096"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="4" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0025_line0001">
                    <pc:Coords points="445,651 478,649 500,650 500,671 488,672 445,671" conf="0.8096"/>
                    <pc:Baseline points="447,666 498,665"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0026">
                <pc:Coords points="86,680 86,716 171,716 171,680" conf="0.7841"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="0" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0026_line0001">
                    <pc:Coords points="107,685 146,685 146,708 107,709" conf="0.7841"/>
                    <pc:Baseline points="109,702 144,702"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0027">
                <pc:Coords points="256,716 256,680 171,680 171,716" conf="0.8463"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="1" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0027_line0001">
                    <pc:Coords points="185,686 240,687 240,709 185,708" conf="0.8463"/>
                    <pc:Baseline points="187,702 238,703"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0028">
                <pc:Coords points="344,716 344,680 256,680 256,716" conf="0.8573"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="2" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0028_line0001">
                    <pc:Coords points="273,686 295,686 327,687 327,709 284,709 273,708" conf="0.8573"/>
                    <pc:Baseline points="275,703 325,703"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0029">
                <pc:Coords points="429,716 429,680 344,680 344,716" conf="0.839"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="3" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0029_line0001">
                    <pc:Coords points="358,687 369,686 413,686 413,708 380,709 358,708" conf="0.839"/>
                    <pc:Baseline points="360,703 411,702"/>
                </pc:TextLine>
            </pc:TextRegion>
            <pc:TextRegion id="region0003_cell0030">
                <pc:Coords points="518,716 518,680 429,680 429,716" conf="0.8346"/>
                <pc:Roles>
                    <pc:TableCellRole rowIndex="5" columnIndex="4" rowSpan="1" colSpan="1"/>
                </pc:Roles>
                <pc:TextLine id="region0003_cell0030_line0001">
                    <pc:Coords points="445,687 500,686 500,707 445,708" conf="0.8346"/>
                    <pc:Baseline points="447,703 498,702"/>
                </pc:TextLine>
            </pc:TextRegion>
        </pc:TableRegion>
        <pc:SeparatorRegion id="separator0001">
            <pc:Coords points="81,490 81,497 522,497 522,490"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0002">
            <pc:Coords points="81,526 81,533 519,533 519,526"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0003">
            <pc:Coords points="81,712 81,718 519,718 519,712"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0004">
            <pc:Coords points="88,487 81,487 81,720 88,720"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0005">
            <pc:Coords points="173,487 168,487 167,717 173,717"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0006">
            <pc:Coords points="260,491 253,491 254,717 261,717"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0007">
            <pc:Coords points="347,717 346,602 347,487 341,487 340,602 341,717"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0008">
            <pc:Coords points="434,487 427,487 427,717 434,717"/>
        </pc:SeparatorRegion>
        <pc:SeparatorRegion id="separator0009">
            <pc:Coords points="519,487 512,487 513,720 519,720"/>
        </pc:SeparatorRegion>
    </pc:Page>
</pc:PcGts>
