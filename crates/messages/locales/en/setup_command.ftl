setup_only_on_loopback = the set-up pages cannot listen on { $listen }, because they are only for this computer
    .hint = give an address such as 127.0.0.1:8721; from another computer, forward that port with ssh
browser_not_opened = cannot open a browser: { $error }
