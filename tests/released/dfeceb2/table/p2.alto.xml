<?xml version='1.0' encoding='UTF-8'?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v4# http://www.loc.gov/standards/alto/v4/alto-4-2.xsd">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation>
      <fileName>p2.png</fileName>
    </sourceImageInformation>
  </Description>
  <Tags>
    <OtherTag ID="zone1" LABEL="MainZone:head" DESCRIPTION="block type MainZone:head"/>
    <OtherTag ID="zone2" LABEL="MainZone" DESCRIPTION="block type MainZone"/>
    <OtherTag ID="zone3" LABEL="TableZone" DESCRIPTION="block type TableZone"/>
    <OtherTag ID="zone4" LABEL="NumberingZone" DESCRIPTION="block type NumberingZone"/>
    <OtherTag ID="zone5" LABEL="GraphicZone" DESCRIPTION="block type GraphicZone"/>
  </Tags>
  <Layout>
    <Page ID="page" PHYSICAL_IMG_NR="1" WIDTH="600" HEIGHT="850" PC="0.9896">
      <PrintSpace HPOS="23" VPOS="27" WIDTH="554" HEIGHT="795">
        <Shape>
          <Polygon POINTS="23 822 577 822 577 27 23 27"/>
        </Shape>
        <TextBlock ID="region0001" HPOS="72" VPOS="170" WIDTH="449" HEIGHT="46" TAGREFS="zone1">
          <Shape>
            <Polygon POINTS="521 216 521 170 72 170 72 216"/>
          </Shape>
          <TextLine ID="line0001" HPOS="73" VPOS="171" WIDTH="447" HEIGHT="43" BASELINE="75 201 518 201">
            <Shape>
              <Polygon POINTS="520 212 520 172 398 171 393 171 327 174 298 171 268 171 73 172 73 213 264 214"/>
            </Shape>
            <String CONTENT="" HPOS="73" VPOS="171" WIDTH="447" HEIGHT="43"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="region0002" HPOS="78" VPOS="234" WIDTH="444" HEIGHT="227" TAGREFS="zone2">
          <Shape>
            <Polygon POINTS="78 234 78 461 522 461 522 234"/>
          </Shape>
          <TextLine ID="line0002" HPOS="81" VPOS="235" WIDTH="440" HEIGHT="25" BASELINE="83 254 519 254">
            <Shape>
              <Polygon POINTS="210 260 521 259 521 237 499 236 468 237 381 235 210 237 81 236 81 258"/>
            </Shape>
            <String CONTENT="" HPOS="81" VPOS="235" WIDTH="440" HEIGHT="25"/>
          </TextLine>
          <TextLine ID="line0003" HPOS="79" VPOS="261" WIDTH="442" HEIGHT="24" BASELINE="81 279 519 279">
            <Shape>
              <Polygon POINTS="79 261 133 262 187 261 208 263 252 262 274 263 402 262 456 263 521 263 521 283 445 285 326 283 240 284 219 285 176 284 79 285"/>
            </Shape>
            <String CONTENT="" HPOS="79" VPOS="261" WIDTH="442" HEIGHT="24"/>
          </TextLine>
          <TextLine ID="line0004" HPOS="81" VPOS="286" WIDTH="440" HEIGHT="24" BASELINE="83 304 519 304">
            <Shape>
              <Polygon POINTS="81 286 145 286 178 288 221 286 274 287 307 286 349 288 424 287 521 287 521 308 468 310 371 308 349 310 307 308 295 310 263 310 231 308 178 310 81 308"/>
            </Shape>
            <String CONTENT="" HPOS="81" VPOS="286" WIDTH="440" HEIGHT="24"/>
          </TextLine>
          <TextLine ID="line0005" HPOS="81" VPOS="311" WIDTH="440" HEIGHT="25" BASELINE="83 329 519 329">
            <Shape>
              <Polygon POINTS="81 311 156 312 199 311 252 312 295 311 317 312 339 311 392 313 457 312 489 313 521 313 521 334 339 333 317 335 199 333 156 336 81 333"/>
            </Shape>
            <String CONTENT="" HPOS="81" VPOS="311" WIDTH="440" HEIGHT="25"/>
          </TextLine>
          <TextLine ID="line0006" HPOS="81" VPOS="335" WIDTH="438" HEIGHT="25" BASELINE="83 354 517 354">
            <Shape>
              <Polygon POINTS="81 339 113 336 134 335 166 337 242 338 263 336 337 337 358 338 413 336 519 338 519 359 390 359 348 360 295 359 81 359"/>
            </Shape>
            <String CONTENT="" HPOS="81" VPOS="335" WIDTH="438" HEIGHT="25"/>
          </TextLine>
          <TextLine ID="line0007" HPOS="79" VPOS="361" WIDTH="440" HEIGHT="25" BASELINE="81 379 517 380">
            <Shape>
              <Polygon POINTS="79 361 111 361 132 362 198 361 240 363 316 363 444 362 519 363 519 385 498 386 401 385 348 384 282 386 229 384 187 385 79 383"/>
            </Shape>
            <String CONTENT="" HPOS="79" VPOS="361" WIDTH="440" HEIGHT="25"/>
          </TextLine>
          <TextLine ID="line0008" HPOS="81" VPOS="385" WIDTH="440" HEIGHT="25" BASELINE="83 404 519 405">
            <Shape>
              <Polygon POINTS="81 387 145 386 221 388 242 386 284 387 295 385 349 388 402 387 446 388 521 388 521 409 328 410 295 409 81 409"/>
            </Shape>
            <String CONTENT="" HPOS="81" VPOS="385" WIDTH="440" HEIGHT="25"/>
          </TextLine>
          <TextLine ID="line0009" HPOS="79" VPOS="411" WIDTH="440" HEIGHT="25" BASELINE="81 430 517 430">
            <Shape>
              <Polygon POINTS="208 436 261 434 519 434 519 413 498 412 390 412 358 411 305 413 251 411 166 412 122 412 79 413 79 434 187 435"/>
            </Shape>
            <String CONTENT="" HPOS="79" VPOS="411" WIDTH="440" HEIGHT="25"/>
          </TextLine>
          <TextLine ID="line0010" HPOS="81" VPOS="436" WIDTH="440" HEIGHT="24" BASELINE="83 454 519 454">
            <Shape>
              <Polygon POINTS="199 459 225 460 239 460 284 459 381 460 424 459 521 459 521 437 489 436 371 438 307 437 231 438 156 436 81 437 81 459"/>
            </Shape>
            <String CONTENT="" HPOS="81" VPOS="436" WIDTH="440" HEIGHT="24"/>
          </TextLine>
        </TextBlock>
        <ComposedBlock ID="region0003" TYPE="table" HPOS="84" VPOS="491" WIDTH="435" HEIGHT="226" TAGREFS="zone3">
          <Shape>
            <Polygon POINTS="85 650 84 650 84 672 85 672 85 717 519 717 519 491 85 491"/>
          </Shape>
          <TextBlock ID="region0003_row0x1_column0x1" HPOS="86" VPOS="492" WIDTH="85" HEIGHT="39">
            <Shape>
              <Polygon POINTS="171 492 86 492 86 531 171 531"/>
            </Shape>
            <TextLine ID="line0011" HPOS="91" VPOS="500" WIDTH="72" HEIGHT="24" BASELINE="93 519 161 518">
              <Shape>
                <Polygon POINTS="91 503 127 500 163 501 163 523 139 524 91 524"/>
              </Shape>
              <String CONTENT="" HPOS="91" VPOS="500" WIDTH="72" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row0x1_column1x1" HPOS="171" VPOS="492" WIDTH="85" HEIGHT="39">
            <Shape>
              <Polygon POINTS="256 531 256 492 171 492 171 531"/>
            </Shape>
            <TextLine ID="line0012" HPOS="187" VPOS="501" WIDTH="50" HEIGHT="22" BASELINE="189 518 235 518">
              <Shape>
                <Polygon POINTS="187 501 237 501 237 523 187 523"/>
              </Shape>
              <String CONTENT="" HPOS="187" VPOS="501" WIDTH="50" HEIGHT="22"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row0x1_column2x1" HPOS="256" VPOS="492" WIDTH="88" HEIGHT="39">
            <Shape>
              <Polygon POINTS="344 531 344 492 256 492 256 531"/>
            </Shape>
            <TextLine ID="line0013" HPOS="259" VPOS="500" WIDTH="82" HEIGHT="26" BASELINE="261 518 339 519">
              <Shape>
                <Polygon POINTS="259 500 306 501 341 501 341 524 318 526 259 523"/>
              </Shape>
              <String CONTENT="" HPOS="259" VPOS="500" WIDTH="82" HEIGHT="26"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row0x1_column3x1" HPOS="344" VPOS="492" WIDTH="85" HEIGHT="39">
            <Shape>
              <Polygon POINTS="429 531 429 492 344 492 344 531"/>
            </Shape>
            <TextLine ID="line0014" HPOS="358" VPOS="500" WIDTH="55" HEIGHT="25" BASELINE="360 518 411 519">
              <Shape>
                <Polygon POINTS="358 500 413 502 413 524 391 525 358 523"/>
              </Shape>
              <String CONTENT="" HPOS="358" VPOS="500" WIDTH="55" HEIGHT="25"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row0x1_column4x1" HPOS="429" VPOS="492" WIDTH="89" HEIGHT="39">
            <Shape>
              <Polygon POINTS="518 531 518 492 429 492 429 531"/>
            </Shape>
            <TextLine ID="line0015" HPOS="437" VPOS="501" WIDTH="70" HEIGHT="23" BASELINE="439 518 505 519">
              <Shape>
                <Polygon POINTS="437 501 507 503 507 524 437 523"/>
              </Shape>
              <String CONTENT="" HPOS="437" VPOS="501" WIDTH="70" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row1x1_column0x1" HPOS="86" VPOS="531" WIDTH="85" HEIGHT="39">
            <Shape>
              <Polygon POINTS="171 531 86 531 86 570 171 570"/>
            </Shape>
            <TextLine ID="line0016" HPOS="95" VPOS="537" WIDTH="62" HEIGHT="24" BASELINE="97 555 155 555">
              <Shape>
                <Polygon POINTS="95 537 157 538 157 560 145 561 95 560"/>
              </Shape>
              <String CONTENT="" HPOS="95" VPOS="537" WIDTH="62" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row1x1_column1x1" HPOS="171" VPOS="531" WIDTH="85" HEIGHT="39">
            <Shape>
              <Polygon POINTS="171 531 171 570 256 570 256 531"/>
            </Shape>
            <TextLine ID="line0017" HPOS="185" VPOS="537" WIDTH="55" HEIGHT="24" BASELINE="187 554 238 554">
              <Shape>
                <Polygon POINTS="185 538 196 537 240 538 240 560 207 561 185 560"/>
              </Shape>
              <String CONTENT="" HPOS="185" VPOS="537" WIDTH="55" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row1x1_column2x1" HPOS="256" VPOS="531" WIDTH="88" HEIGHT="39">
            <Shape>
              <Polygon POINTS="256 531 256 570 344 570 344 531"/>
            </Shape>
            <TextLine ID="line0018" HPOS="270" VPOS="537" WIDTH="57" HEIGHT="25" BASELINE="272 556 325 554">
              <Shape>
                <Polygon POINTS="270 539 293 537 327 537 327 560 282 562 270 561"/>
              </Shape>
              <String CONTENT="" HPOS="270" VPOS="537" WIDTH="57" HEIGHT="25"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row1x1_column3x1" HPOS="344" VPOS="531" WIDTH="85" HEIGHT="39">
            <Shape>
              <Polygon POINTS="344 531 344 570 429 570 429 531"/>
            </Shape>
            <TextLine ID="line0019" HPOS="361" VPOS="538" WIDTH="54" HEIGHT="23" BASELINE="363 555 413 554">
              <Shape>
                <Polygon POINTS="361 538 415 538 415 560 373 561 361 561"/>
              </Shape>
              <String CONTENT="" HPOS="361" VPOS="538" WIDTH="54" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row1x1_column4x1" HPOS="429" VPOS="531" WIDTH="89" HEIGHT="39">
            <Shape>
              <Polygon POINTS="518 570 518 531 429 531 429 570"/>
            </Shape>
            <TextLine ID="line0020" HPOS="445" VPOS="538" WIDTH="55" HEIGHT="23" BASELINE="447 555 498 554">
              <Shape>
                <Polygon POINTS="445 539 500 538 500 559 466 561 445 560"/>
              </Shape>
              <String CONTENT="" HPOS="445" VPOS="538" WIDTH="55" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row2x1_column0x1" HPOS="86" VPOS="570" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="171 570 86 570 86 606 171 606"/>
            </Shape>
            <TextLine ID="line0021" HPOS="93" VPOS="575" WIDTH="66" HEIGHT="24" BASELINE="95 591 157 592">
              <Shape>
                <Polygon POINTS="93 575 138 575 159 577 159 598 138 599 93 597"/>
              </Shape>
              <String CONTENT="" HPOS="93" VPOS="575" WIDTH="66" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row2x1_column1x1" HPOS="171" VPOS="570" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="171 570 171 606 256 606 256 570"/>
            </Shape>
            <TextLine ID="line0022" HPOS="185" VPOS="575" WIDTH="55" HEIGHT="22" BASELINE="187 590 238 591">
              <Shape>
                <Polygon POINTS="185 576 218 575 240 576 240 597 207 597 185 596"/>
              </Shape>
              <String CONTENT="" HPOS="185" VPOS="575" WIDTH="55" HEIGHT="22"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row2x1_column2x1" HPOS="256" VPOS="570" WIDTH="88" HEIGHT="36">
            <Shape>
              <Polygon POINTS="256 570 256 606 344 606 344 570"/>
            </Shape>
            <TextLine ID="line0023" HPOS="274" VPOS="576" WIDTH="53" HEIGHT="21" BASELINE="276 590 325 591">
              <Shape>
                <Polygon POINTS="274 576 327 576 327 597 295 597 274 596"/>
              </Shape>
              <String CONTENT="" HPOS="274" VPOS="576" WIDTH="53" HEIGHT="21"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row2x1_column3x1" HPOS="344" VPOS="570" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="344 570 344 606 429 606 429 570"/>
            </Shape>
            <TextLine ID="line0024" HPOS="356" VPOS="575" WIDTH="57" HEIGHT="24" BASELINE="358 592 411 591">
              <Shape>
                <Polygon POINTS="356 576 379 575 413 575 413 597 369 599 356 598"/>
              </Shape>
              <String CONTENT="" HPOS="356" VPOS="575" WIDTH="57" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row2x1_column4x1" HPOS="429" VPOS="570" WIDTH="89" HEIGHT="36">
            <Shape>
              <Polygon POINTS="518 606 518 570 429 570 429 606"/>
            </Shape>
            <TextLine ID="line0025" HPOS="445" VPOS="575" WIDTH="55" HEIGHT="23" BASELINE="447 591 498 591">
              <Shape>
                <Polygon POINTS="445 576 478 575 500 575 500 597 466 598 445 596"/>
              </Shape>
              <String CONTENT="" HPOS="445" VPOS="575" WIDTH="55" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row3x1_column0x1" HPOS="86" VPOS="606" WIDTH="85" HEIGHT="38">
            <Shape>
              <Polygon POINTS="171 606 86 606 86 644 171 644"/>
            </Shape>
            <TextLine ID="line0026" HPOS="93" VPOS="613" WIDTH="68" HEIGHT="23" BASELINE="95 628 159 629">
              <Shape>
                <Polygon POINTS="93 613 127 613 161 615 161 635 138 636 93 634"/>
              </Shape>
              <String CONTENT="" HPOS="93" VPOS="613" WIDTH="68" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row3x1_column1x1" HPOS="171" VPOS="606" WIDTH="85" HEIGHT="38">
            <Shape>
              <Polygon POINTS="171 606 171 644 256 644 256 606"/>
            </Shape>
            <TextLine ID="line0027" HPOS="185" VPOS="611" WIDTH="55" HEIGHT="24" BASELINE="187 628 238 629">
              <Shape>
                <Polygon POINTS="185 612 218 611 240 612 240 635 207 635 185 634"/>
              </Shape>
              <String CONTENT="" HPOS="185" VPOS="611" WIDTH="55" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row3x1_column2x1" HPOS="256" VPOS="606" WIDTH="88" HEIGHT="38">
            <Shape>
              <Polygon POINTS="256 606 256 644 344 644 344 606"/>
            </Shape>
            <TextLine ID="line0028" HPOS="274" VPOS="613" WIDTH="52" HEIGHT="22" BASELINE="276 629 324 628">
              <Shape>
                <Polygon POINTS="274 614 326 613 326 633 284 635 274 634"/>
              </Shape>
              <String CONTENT="" HPOS="274" VPOS="613" WIDTH="52" HEIGHT="22"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row3x1_column3x1" HPOS="344" VPOS="606" WIDTH="85" HEIGHT="38">
            <Shape>
              <Polygon POINTS="344 606 344 644 429 644 429 606"/>
            </Shape>
            <TextLine ID="line0029" HPOS="358" VPOS="612" WIDTH="55" HEIGHT="23" BASELINE="360 628 411 629">
              <Shape>
                <Polygon POINTS="358 613 369 612 413 613 413 635 380 635 358 634"/>
              </Shape>
              <String CONTENT="" HPOS="358" VPOS="612" WIDTH="55" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row3x1_column4x1" HPOS="429" VPOS="606" WIDTH="89" HEIGHT="38">
            <Shape>
              <Polygon POINTS="518 644 518 606 429 606 429 644"/>
            </Shape>
            <TextLine ID="line0030" HPOS="448" VPOS="613" WIDTH="52" HEIGHT="22" BASELINE="450 628 498 629">
              <Shape>
                <Polygon POINTS="448 613 500 613 500 635 448 634"/>
              </Shape>
              <String CONTENT="" HPOS="448" VPOS="613" WIDTH="52" HEIGHT="22"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row4x1_column0x1" HPOS="85" VPOS="644" WIDTH="88" HEIGHT="36">
            <Shape>
              <Polygon POINTS="171 671 173 671 173 649 171 649 171 644 86 644 86 651 85 651 85 671 86 671 86 680 171 680"/>
            </Shape>
            <TextLine ID="line0031" HPOS="86" VPOS="649" WIDTH="86" HEIGHT="23" BASELINE="87 666 171 665">
              <Shape>
                <Polygon POINTS="170 670 172 670 172 650 170 650 170 649 87 650 87 652 86 652 86 670 87 670 87 672 170 671"/>
              </Shape>
              <String CONTENT="" HPOS="86" VPOS="649" WIDTH="86" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row4x1_column1x1" HPOS="171" VPOS="644" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="173 649 173 671 171 671 171 680 256 680 256 644 171 644 171 649"/>
            </Shape>
            <TextLine ID="line0032" HPOS="185" VPOS="648" WIDTH="55" HEIGHT="24" BASELINE="187 665 238 665">
              <Shape>
                <Polygon POINTS="185 649 197 648 240 649 240 671 207 672 185 670"/>
              </Shape>
              <String CONTENT="" HPOS="185" VPOS="648" WIDTH="55" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row4x1_column2x1" HPOS="256" VPOS="644" WIDTH="88" HEIGHT="36">
            <Shape>
              <Polygon POINTS="256 644 256 680 344 680 344 644"/>
            </Shape>
            <TextLine ID="line0033" HPOS="273" VPOS="649" WIDTH="54" HEIGHT="23" BASELINE="275 665 325 665">
              <Shape>
                <Polygon POINTS="273 650 284 649 327 650 327 671 295 672 273 671"/>
              </Shape>
              <String CONTENT="" HPOS="273" VPOS="649" WIDTH="54" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row4x1_column3x1" HPOS="344" VPOS="644" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="344 644 344 680 429 680 429 644"/>
            </Shape>
            <TextLine ID="line0034" HPOS="362" VPOS="649" WIDTH="51" HEIGHT="23" BASELINE="364 666 411 665">
              <Shape>
                <Polygon POINTS="362 650 413 649 413 671 362 672"/>
              </Shape>
              <String CONTENT="" HPOS="362" VPOS="649" WIDTH="51" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row4x1_column4x1" HPOS="429" VPOS="644" WIDTH="89" HEIGHT="36">
            <Shape>
              <Polygon POINTS="518 680 518 644 429 644 429 680"/>
            </Shape>
            <TextLine ID="line0035" HPOS="445" VPOS="649" WIDTH="55" HEIGHT="23" BASELINE="447 666 498 665">
              <Shape>
                <Polygon POINTS="445 651 478 649 500 650 500 671 488 672 445 671"/>
              </Shape>
              <String CONTENT="" HPOS="445" VPOS="649" WIDTH="55" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row5x1_column0x1" HPOS="86" VPOS="680" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="86 680 86 716 171 716 171 680"/>
            </Shape>
            <TextLine ID="line0036" HPOS="107" VPOS="685" WIDTH="39" HEIGHT="24" BASELINE="109 702 144 702">
              <Shape>
                <Polygon POINTS="107 685 146 685 146 708 107 709"/>
              </Shape>
              <String CONTENT="" HPOS="107" VPOS="685" WIDTH="39" HEIGHT="24"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row5x1_column1x1" HPOS="171" VPOS="680" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="256 716 256 680 171 680 171 716"/>
            </Shape>
            <TextLine ID="line0037" HPOS="185" VPOS="686" WIDTH="55" HEIGHT="23" BASELINE="187 702 238 703">
              <Shape>
                <Polygon POINTS="185 686 240 687 240 709 185 708"/>
              </Shape>
              <String CONTENT="" HPOS="185" VPOS="686" WIDTH="55" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row5x1_column2x1" HPOS="256" VPOS="680" WIDTH="88" HEIGHT="36">
            <Shape>
              <Polygon POINTS="344 716 344 680 256 680 256 716"/>
            </Shape>
            <TextLine ID="line0038" HPOS="273" VPOS="686" WIDTH="54" HEIGHT="23" BASELINE="275 703 325 703">
              <Shape>
                <Polygon POINTS="273 686 295 686 327 687 327 709 284 709 273 708"/>
              </Shape>
              <String CONTENT="" HPOS="273" VPOS="686" WIDTH="54" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row5x1_column3x1" HPOS="344" VPOS="680" WIDTH="85" HEIGHT="36">
            <Shape>
              <Polygon POINTS="429 716 429 680 344 680 344 716"/>
            </Shape>
            <TextLine ID="line0039" HPOS="358" VPOS="686" WIDTH="55" HEIGHT="23" BASELINE="360 703 411 702">
              <Shape>
                <Polygon POINTS="358 687 369 686 413 686 413 708 380 709 358 708"/>
              </Shape>
              <String CONTENT="" HPOS="358" VPOS="686" WIDTH="55" HEIGHT="23"/>
            </TextLine>
          </TextBlock>
          <TextBlock ID="region0003_row5x1_column4x1" HPOS="429" VPOS="680" WIDTH="89" HEIGHT="36">
            <Shape>
              <Polygon POINTS="518 716 518 680 429 680 429 716"/>
            </Shape>
            <TextLine ID="line0040" HPOS="445" VPOS="686" WIDTH="55" HEIGHT="22" BASELINE="447 703 498 702">
              <Shape>
                <Polygon POINTS="445 687 500 686 500 707 445 708"/>
              </Shape>
              <String CONTENT="" HPOS="445" VPOS="686" WIDTH="55" HEIGHT="22"/>
            </TextLine>
          </TextBlock>
        </ComposedBlock>
        <TextBlock ID="region0004" HPOS="488" VPOS="750" WIDTH="32" HEIGHT="23" TAGREFS="zone4">
          <Shape>
            <Polygon POINTS="520 773 520 750 488 750 488 773"/>
          </Shape>
          <TextLine ID="line0041" HPOS="489" VPOS="752" WIDTH="30" HEIGHT="20" BASELINE="491 767 517 767">
            <Shape>
              <Polygon POINTS="519 752 489 752 489 772 519 772"/>
            </Shape>
            <String CONTENT="" HPOS="489" VPOS="752" WIDTH="30" HEIGHT="20"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="region0005" HPOS="78" VPOS="71" WIDTH="444" HEIGHT="84" TAGREFS="zone5">
          <Shape>
            <Polygon POINTS="522 155 522 71 78 71 78 155"/>
          </Shape>
        </TextBlock>
        <GraphicalElement ID="separator0001" HPOS="81" VPOS="490" WIDTH="441" HEIGHT="7">
          <Shape>
            <Polygon POINTS="81 490 81 497 522 497 522 490"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0002" HPOS="81" VPOS="526" WIDTH="438" HEIGHT="7">
          <Shape>
            <Polygon POINTS="81 526 81 533 519 533 519 526"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0003" HPOS="81" VPOS="712" WIDTH="438" HEIGHT="6">
          <Shape>
            <Polygon POINTS="81 712 81 718 519 718 519 712"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0004" HPOS="81" VPOS="487" WIDTH="7" HEIGHT="233">
          <Shape>
            <Polygon POINTS="88 487 81 487 81 720 88 720"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0005" HPOS="167" VPOS="487" WIDTH="6" HEIGHT="230">
          <Shape>
            <Polygon POINTS="173 487 168 487 167 717 173 717"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0006" HPOS="253" VPOS="491" WIDTH="8" HEIGHT="226">
          <Shape>
            <Polygon POINTS="260 491 253 491 254 717 261 717"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0007" HPOS="340" VPOS="487" WIDTH="7" HEIGHT="230">
          <Shape>
            <Polygon POINTS="347 717 346 602 347 487 341 487 340 602 341 717"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0008" HPOS="427" VPOS="487" WIDTH="7" HEIGHT="230">
          <Shape>
            <Polygon POINTS="434 487 427 487 427 717 434 717"/>
          </Shape>
        </GraphicalElement>
        <GraphicalElement ID="separator0009" HPOS="512" VPOS="487" WIDTH="7" HEIGHT="233">
          <Shape>
            <Polygon POINTS="519 487 512 487 513 720 519 720"/>
          </Shape>
        </GraphicalElement>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
