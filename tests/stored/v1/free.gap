F := FreeGroup(["u", "v"]);;
G := F / [];
