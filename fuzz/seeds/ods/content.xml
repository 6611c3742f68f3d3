<d><number-style name="P"><text>SO-</text><number min-integer-digits="4" decimal-places="1" display-factor="1000"><embedded-text position="2">/</embedded-text></number></number-style>
<percentage-style name="N"><number/><text>%</text><map condition="value()&gt;=0" apply-style-name="P"/></percentage-style>
<style name="c" family="table-cell" data-style-name="N" parent-style-name="c"><table-properties display="false"/></style>
<spreadsheet><table name="A" style-name="c"><table-column number-columns-repeated="2" visibility="collapse" default-cell-style-name="c"/>
<table-row><table-cell><p>a<s c="2"/>b</p><annotation><p>n</p></annotation></table-cell><table-cell value-type="date" date-value="2027-01-25T08:30:00"/></table-row>
<table-row number-rows-repeated="2" visibility="filter"><table-cell value-type="float" value="7.5" formula="1" number-rows-spanned="2" number-columns-spanned="2"/><covered-table-cell/>
<table-cell value-type="time" time-value="PT25H00M00S" number-columns-repeated="2"/><table-cell value-type="boolean" boolean-value="true"/></table-row></table></spreadsheet></d>
