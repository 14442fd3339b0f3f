c := FromTheLeftCollector(3);;
SetConjugate(c, 2, 1, [2, 1, 3, -3]);
UpdatePolycyclicCollector(c);
G := PcpGroupByCollector(c);
