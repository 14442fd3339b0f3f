Group([
  ()
]);
