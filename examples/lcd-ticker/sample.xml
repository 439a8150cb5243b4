<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0">
  <channel>
    <title>Sample feed</title>
    <description>What lcd-ticker shows when it is given no source</description>
    <item><title>Name RSS &amp; Atom files or URLs to see your own headlines</title></item>
    <item><title><![CDATA[An HD44780 holds <b>80</b> characters and 8 glyphs]]></title></item>
    <item><title>A DS1620 measures from -55 &#176;C to +125 &#176;C</title></item>
    <item><title>Letters that the ROM lacks are drawn: café, żółw, 5 €</title></item>
  </channel>
</rss>
