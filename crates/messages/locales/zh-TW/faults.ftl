fault_missing_adapter = 找不到線路「{ $line }」的轉換器（{ $port }）
fault_missing_adapter_advice = 請確認轉換器已插在這台電腦上。換了插孔，連接埠名稱可能會改變；這時請在線路的設定中選擇新的連接埠。
fault_missing_server = 無法連上線路「{ $line }」的網路轉換器（{ $port }）
fault_missing_server_advice = 請檢查串列伺服器或控制器的電源、網路線、IP 位址和埠號，並關閉其他會連到它的程式。
fault_port_busy = 其他程式正在使用線路「{ $line }」的連接埠（{ $port }）
fault_port_busy_advice = 請關閉那個程式。通常是設備原廠的軟體。
fault_port_unusable = 無法使用線路「{ $line }」的連接埠（{ $port }）
fault_port_unusable_advice = 請確認它是串列連接埠，而且執行 Badgewire 的帳號有權限開啟它。
fault_server_unusable_advice = 請確認串列伺服器的設定允許這條線路的傳輸速率和同位檢查。
fault_silent_line = 線路「{ $line }」完全沒有回應
fault_silent_line_advice = 連接埠已開啟。請檢查設備的電源，以及轉換器到第一台設備的接線。若是新線路，請檢查站號和傳輸速率，並試著對調 A、B 兩條線。
fault_silent_reader_advice = 連接埠已開啟。請檢查機器的電源和接線。若是新的線材，傳送和接收兩條線必須交叉。
fault_only_echo = 線路「{ $line }」只收到自己的回音
fault_only_echo_advice = 轉換器收得到自己送出的訊息，表示它是正常的。請檢查轉換器到設備的接線和設備的電源。請拔掉測試接頭，並試著對調 A、B 兩條線。
fault_only_echo_reader_advice = 轉換器收得到自己送出的訊息，表示它是正常的。請拔掉測試接頭，確認傳送和接收兩條線沒有相碰，再檢查機器的電源。
fault_garbled = 線路「{ $line }」收到無法辨識的資料
fault_garbled_advice = 請檢查線路設定中的傳輸速率和設備種類，試著對調 A、B 兩條線，並確認沒有兩台設備使用相同站號。
fault_garbled_reader_advice = 請檢查線路設定中的傳輸速率、同位檢查和設備種類，再檢查線材的接地線。
fault_shared_address = { $count ->
       *[other] 線路「{ $line }」上似乎有兩台設備共用站號 { $addresses }
    }
fault_shared_address_advice = 它們的回應互相干擾。請拆下最近新增或更換的設備，改用沒人使用的站號。如果只有一台設備使用這個站號，請檢查它的接線和線路的傳輸速率。
fault_silent_device = { $count ->
       *[other] 線路「{ $line }」上站號 { $addresses } 的設備沒有回應
    }
fault_silent_device_advice = 其他設備有回應，表示轉換器是正常的。請檢查沒有回應的設備的電源、接線和站號。如果連續幾台都沒有回應，請檢查其中第一台之前是否斷線。
fault_wrong_dialect = 「{ $doors }」的控制器與設定的系列不符
fault_wrong_dialect_advice = 接線沒有問題。請確認控制器的型號，並在門的設定中選擇對應的系列。
fault_noise = 線路「{ $line }」有雜訊
fault_noise_at = 「{ $doors }」的回應有雜訊
fault_noise_advice = 門的反應可能變慢。請讓線材遠離馬達和電力線，檢查隔離網和接地線，並確認線路兩端各有一個 120 Ω 的終端電阻。
fault_noise_reader_advice = 機器的反應可能變慢。請讓線材遠離馬達和電力線，長度不要超過 15 公尺，並檢查隔離網和接地線。
fault_lost_replies = 線路「{ $line }」會遺失回應
fault_lost_replies_at = 「{ $doors }」的回應會遺失
fault_lost_replies_advice = 卡片或票券可能需要再試一次。請檢查轉換器附近的接線是否鬆脫，並檢查電源。如果網路很慢，請在線路的設定中延長等待回應的時間。
fault_poor_device_advice = 線路的其他部分正常。請鎖緊這台設備的接線，檢查它的電源，並確認沒有其他設備使用相同站號。
fault_echo = 線路「{ $line }」的轉換器會傳回自己送出的訊息（回音）
fault_echo_advice = 許多轉換器都會這樣，不影響運作。若要關閉，請找找轉換器上的回音（Echo）開關。
fault_offline_doors = { $count ->
       *[other] 「{ $doors }」已離線。{ $advice }
    }
fault_since = 開始時間：{ $time }
fault_details = 技術細節
line_status_unknown = 不明
line_status_good = 正常
line_status_degraded = 部分異常
line_status_down = 無法運作
line_day = 最近 24 小時
line_day_unknown = 還沒有資料
line_day_good = 沒有異常
line_day_faults = 部分異常 { NUMBER($degraded) } 分鐘，無法運作 { NUMBER($down) } 分鐘
devices_door_jammed = { $door }：卡票
devices_door_poor = { $door }：連線不穩
door_state_poor = 連線不穩
