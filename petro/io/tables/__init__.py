"""Tables as people save them, and the tops, core, surveys and checkshots that they hold."""
