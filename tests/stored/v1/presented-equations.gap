F := FreeGroup(["s", "t", "long_name"]);;
G := F / [
  F.2^F.1*F.2^2,
  F.1*F.3*(F.3^100*F.1)^-1,
  Comm(Comm(F.1,F.2),F.3)
];
