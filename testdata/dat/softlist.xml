<?xml version="1.0"?>
<!DOCTYPE softwarelist SYSTEM "softwarelist.dtd">
<softwarelist name="test">
	<software name="sharing">
		<description>Shares One Bank</description>
		<part name="cart" interface="c64_cart">
			<dataarea name="roml" size="0x8000">
				<rom name="u1" size="0x2000" crc="b32c84fd" sha1="a77aee2d178f287f30aaee19a4c3973d1130bb3f"/>
				<rom name="u2" size="0x1" crc="8cdc1683" sha1="11f6ad8ec52a2984abaafd7c3b516503785c2072"/>
			</dataarea>
		</part>
	</software>
	<software name="banks">
		<description>Four Banks</description>
		<part name="cart" interface="c64_cart">
			<dataarea name="roml" size="0x8000">
				<rom name="u0" size="0x2000" crc="60ea12ee" sha1="40447ec8392de5d9edbedfee5e3fdd4af1783559"/>
				<rom name="u1" size="0x2000" crc="b32c84fd" sha1="a77aee2d178f287f30aaee19a4c3973d1130bb3f"/>
				<rom name="u2" size="0x2000" crc="1c163889" sha1="c6392709f0f7fab6b31f22aa2f1aa718c367042d"/>
				<rom name="u3" size="0x2000" crc="cfd0ae9a" sha1="4e9c8bdbd538017c8fb5a484dd969e0da8be6244"/>
				<rom name="pal" size="0x104" status="nodump"/>
			</dataarea>
		</part>
	</software>
</softwarelist>
