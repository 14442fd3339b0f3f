F := FreeGroup(["a", "b"]);;
G := F / [
  F.1^2,
  F.2^3,
  (F.1*F.2)^7,
  Comm(F.1,F.2)^4
];
