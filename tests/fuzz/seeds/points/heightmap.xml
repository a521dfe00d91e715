<?xml version="1.0"?>
<heightmap MinX="0" MinY="0" MaxX="5" MaxY="5" SizeX="2" SizeY="2">
<point X="0" Y="0">0</point>
<point X="1" Y="0">1</point>
<point X="0" Y="1">2</point>
<point X="1" Y="1">3</point>
</heightmap>
