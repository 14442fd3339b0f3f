Group([], ());
