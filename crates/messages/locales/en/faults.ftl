# The cause of a fault on a line, and what to check.

fault_missing_adapter = The adapter of line { $line } is missing ({ $port })
fault_missing_adapter_advice = Check that the adapter is plugged into this computer. In another socket it can get another port name. If so, choose the new port in the settings of the line.
# The line goes over the network, to a serial server or to a controller.
fault_missing_server = The network adapter of line { $line } cannot be reached ({ $port })
fault_missing_server_advice = Check the power and the network cable of the serial server or controller, and its address and port number. Close any other program that connects to it.
fault_port_busy = Another program uses the port of line { $line } ({ $port })
fault_port_busy_advice = Close that program. It is often the program of the device’s maker.
fault_port_unusable = The port of line { $line } cannot be used ({ $port })
fault_port_unusable_advice = Check that it is a serial port, and that the user who runs Badgewire may open it.
fault_server_unusable_advice = Check that the settings of the serial server allow the speed and the parity of this line.
fault_silent_line = Nothing answers on line { $line }
fault_silent_line_advice = The port is open. Check the power of the devices, and the cable from the adapter to the first one. On a new line, check the addresses and the speed, and try swapping wires A and B.
fault_silent_reader_advice = The port is open. Check the power of the reader and its cable. In a new cable, the wires for sending and receiving must be crossed.
fault_only_echo = Only an echo comes back on line { $line }
fault_only_echo_advice = The adapter works, because it hears its own requests. Check the cable from the adapter to the devices, and their power. Remove any test plug, and try swapping wires A and B.
fault_only_echo_reader_advice = The adapter works, because it hears its own requests. Remove any test plug, and check that the wires for sending and receiving do not touch. Then check the power of the reader.
fault_garbled = Unreadable data arrives on line { $line }
fault_garbled_advice = Check the speed and the kind of device in the settings of the line. Try swapping wires A and B. Check that no two devices have the same address.
fault_garbled_reader_advice = Check the speed, the parity and the kind of device in the settings of the line. Then check the ground wire of the cable.
fault_shared_address = { $count ->
        [one] Two devices on line { $line } seem to share address { $addresses }
       *[other] Several devices on line { $line } seem to share the addresses { $addresses }
    }
fault_shared_address_advice = Their replies collide. Disconnect the device that was added or replaced last, and give it a free address. If only one device has the address, check its wires and the speed of the line.
fault_silent_device = { $count ->
        [one] The device with address { $addresses } on line { $line } does not answer
       *[other] The devices with the addresses { $addresses } on line { $line } do not answer
    }
fault_silent_device_advice = The adapter works, because other devices answer. Check the power, the wires and the address of the silent device. If several in a row are silent, look for a break in the cable before the first of them.
fault_wrong_dialect = The wrong series of controller is set for { $doors }
fault_wrong_dialect_advice = The cable is fine. Check the model of the controller, and choose its series in the settings of the door.
fault_noise = There is noise on line { $line }
fault_noise_at = There is noise in the replies from { $doors }
fault_noise_advice = Doors may react slowly. Keep the cable away from motors and power cables. Check its shield and its ground wire, and that each end of the line has a resistor of 120 Ω.
fault_noise_reader_advice = The reader may react slowly. Keep the cable away from motors and power cables, and shorter than 15 m. Check its shield and its ground wire.
fault_lost_replies = Line { $line } loses replies
fault_lost_replies_at = Replies from { $doors } get lost
fault_lost_replies_advice = A card or a ticket may need a second try. Look for a loose wire near the adapter, and check the power supply. Over a slow network, raise the time to wait for an answer in the settings of the line.
fault_poor_device_advice = The rest of the line is fine. Tighten the wires at this device, and check its power supply. Check that no other device has its address.
fault_echo = The adapter of line { $line } echoes each request
fault_echo_advice = Many adapters do this, and it does no harm. To stop it, look for an echo switch on the adapter.
fault_offline_doors = { $count ->
        [one] { $doors } is offline. { $advice }
       *[other] { $doors } are offline. { $advice }
    }
fault_since = Since { $time }
fault_details = Technical details

line_status_unknown = Not known
line_status_good = Working
line_status_degraded = Partly working
line_status_down = Not working
line_day = Last 24 hours
line_day_unknown = Nothing measured yet
line_day_good = No faults
line_day_faults = Partly working: { NUMBER($degraded) } min. Not working: { NUMBER($down) } min.
devices_door_jammed = { $door }: jammed
devices_door_poor = { $door }: poor connection
door_state_poor = Unreliable
