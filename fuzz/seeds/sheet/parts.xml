<all><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd\.mm&quot;x&quot;;000"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs>
<sst><si><t>order_x000D_</t></si><si><r><t>q</t></r><rPh><t>x</t></rPh></si></sst>
<sheetData><row r="2" hidden="1"><c r="B2" t="s"><v>0</v></c><c t="inlineStr"><is><t>a</t></is></c>
<c s="1"><v>46412.5</v></c><c t="str"><f>A1</f><v>x</v></c><c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c>
<c t="d"><v>2027-01-25</v></c><c><v>0.30000000000000004</v></c></row></sheetData></all>
