door_state_offline = 離線
door_state_connecting = 正在連線
door_state_unlocked = 已開鎖
door_state_forced = 強行開門
door_state_jammed = 卡票
door_state_tampered = 外殼被拆
door_state_released = 緊急全開
door_state_left_open = 開門逾時
door_state_held_open = 常開
door_state_open = 門開著
door_state_closed = 已關門
door_state_ready = 正常
door_lockdown_for_now = 暫時封鎖
door_lockdown_done = 已封鎖
door_lockdown_pending = 封鎖尚未生效
door_lockdown_missed = 未封鎖
door_lockdown_ending = 正在解除封鎖

tile_door = { $direction ->
        [in] 門（入口）
        [out] 門（出口）
       *[none] 門
    }
tile_lane = { $direction ->
        [in] 車道（入口）
        [out] 車道（出口）
       *[none] 車道
    }
tile_cannot_unlock = 無法從管理網頁開鎖。
tile_button_reset = 重置驗票機
tile_button_lock = 上鎖
tile_button_unlock = 開鎖
now_door_unlocked = 「{ $door }」已暫時開鎖。
now_door_locked = 「{ $door }」已上鎖。
now_reader_reset = 「{ $lane }」的驗票機已重置，卡票已排除。

now_site_count = { NUMBER($count) } 個場所
now_door_count = { NUMBER($count) } 個門或車道
now_enrol_advice = 請到讀卡機刷卡，再按「即時事件」中的「建檔」。也可以手動或用試算表新增{ $people }。
now_enrol_people_link = 人員
now_all_well = 沒有需要處理的事項。
now_live_events = 即時事件
now_open_journal = 查看事件紀錄
now_no_events = 事件一發生就會顯示在這裡。
traffic_title = 最近 24 小時
traffic_granted = 次放行
traffic_denied = 次拒絕
traffic_busiest = 尖峰每小時 { NUMBER($count) } 次
traffic_hour = { $time }：放行 { $granted } 次，拒絕 { $denied } 次

lockdown_button = 封鎖
lockdown_question = 要封鎖整個場所嗎？
lockdown_effect = 除了封鎖時仍可通行的門組，每道門都會拒絕所有人。控制器可能需要一些時間，這個頁面會顯示每道門是否已封鎖。開門按鈕和出口讀卡機仍可使用。
lockdown_effect_in_release = 目前是緊急全開，任何人都還能進入。解除緊急全開後，封鎖才會開始。
release_button = 緊急全開
release_question = 要打開所有的門鎖嗎？
release_effect = 在您解除緊急全開之前，所有的門都不會上鎖，任何人都能通行，即使重新啟動也一樣。

banner_not_locked = 目前不是緊急全開，但下列的門尚未確認上鎖：{ $doors }。
banner_release_pending = 已啟動緊急全開，但在這些地方尚未生效：{ $doors }。
banner_release = 緊急全開中，所有的門都已開鎖。
banner_end_release = 解除緊急全開
banner_lockdown_ending = 正在解除封鎖。這些地方可能仍會拒絕通行：{ $doors }。
banner_lockdown_in_release = 已設定封鎖，但在您解除緊急全開之前，任何人都能進入。
banner_lockdown = 場所封鎖中。
banner_lockdown_pending = 封鎖尚未在所有的門生效。
banner_lockdown_unlocked = 任何人都能從這些門進入：{ $doors }。
banner_lockdown_cards = 這些門可能仍可刷卡開啟：{ $doors }。
banner_end_lockdown = 解除封鎖
banner_database_damaged = 資料庫已損毀，必須由管理員還原最新的備份。
banner_storage_failing = 目前無法儲存事件。請在執行主控程式的電腦上清出磁碟空間。
banner_database_new = 資料庫看起來是全新的，所以 Badgewire 不會變更控制器，也不會移除其中的任何人。如果原本的資料庫遺失了，請到「設定」還原最新的備份。
banner_keep_database = 繼續使用這個資料庫
banner_keep_database_question = 要繼續使用這個資料庫嗎？
banner_keep_database_effect = 不在這個資料庫裡的人都會從控制器移除，無法再進入。Badgewire 已接管的每一台控制器都會如此。
banner_database_kept = Badgewire 已開始使用這個資料庫。
banner_clock_ahead = 主控程式的時鐘比最新一筆事件的時間快很多，所以不會刪除舊事件。請檢查時鐘。
banner_clock_behind = 主控程式的時鐘比最新一筆事件的時間還早，所以任何時段都不會開門。請校正時鐘。
banner_trust_clock = 時鐘沒有錯
banner_clock_trusted = Badgewire 已改以目前的時鐘為準。

alert_offline = 「{ $door }」已離線
alert_offline_advice = 請檢查電源和接線。
alert_fire = 「{ $door }」回報火警
alert_fire_advice = 在有人將火警警報復歸並解除緊急全開之前，所有的門都不會上鎖。
alert_found_unlocked = 發現「{ $door }」未上鎖
alert_found_unlocked_advice = 任何人都能打開這道門。原因可能是火警緊急全開期間曾經停電。確認安全後，請按「上鎖」。
alert_forced = 「{ $door }」被強行打開
alert_forced_advice = 門在上鎖時被打開，請到現場查看。
alert_tamper = 「{ $door }」的設備被拆開
alert_tamper_advice = 設備的外殼是開著的，請到現場查看。
alert_jammed = 「{ $door }」卡票
alert_jammed_advice = 請把票券從驗票機抽出來。如果車道仍顯示卡票，請按「重置驗票機」。
alert_left_open = 「{ $door }」一直沒關
alert_left_open_advice = 請把門關上。
alert_relay_latches = 「{ $door }」不會自動上鎖
alert_relay_latches_advice = 這道門的繼電器時間是 0。每次有人通過後，都由主控程式重新上鎖，而且無法依時段常開。請聯絡安裝廠商，在控制器上設定繼電器時間。
alert_keypad_locked = 「{ $door }」的鍵盤已鎖定
alert_keypad_locked_advice = 開門密碼輸入錯誤太多次。{ $time } 起才能再輸入。

alert_revocations = 部分人員的權限尚未取消
alert_revocations_named = { $count ->
       *[other] 在控制器更新之前，{ $people } 仍可從這些門進入：{ $doors }。
    }
alert_revocations_counted = 在控制器更新之前，有 { NUMBER($count) } 人仍可從這些門進入：{ $doors }。
alert_revocations_pin = 某組開門密碼的持有人
alert_not_written = 變更無法傳送到這些門：{ $doors }
alert_users_not_in_database = 控制器裡有資料庫中沒有的用戶。
alert_users_not_ours = 控制器裡有不是由 Badgewire 新增的用戶。
alert_override = 有一項設定使這些門不依規則運作：{ $doors }
alert_missing = 「{ $doors }」的控制器功能不完整
alert_missing_advice = 這台控制器缺少 { NUMBER($count) } 項功能。Badgewire 仍然可以新增和移除卡片。
alert_less_access = 「{ $doors }」的控制器無法儲存所有規則
alert_less_access_advice = 有 { NUMBER($count) } 人在這裡的實際權限比規則允許的少。
alert_handed_back = 控制器已交還
alert_handed_back_advice = 控制器的資料已回到 Badgewire 接管之前的狀態。您做的變更不會傳送到控制器。
link_see_settings = 查看設定
alert_door_gone = 規則用到已不存在的門
alert_door_gone_advice = 這個場所沒有下列的門：{ $doors }。管理員可以到「設定」把相關規則轉給另一道門，或將規則刪除。
alert_tables_failed = Badgewire 無法產生控制器的資料表

alert_connection_failing = { $connection }收不到事件
alert_connection_failing_advice = { $trouble }事件會保留在事件紀錄中，稍後再傳送。
alert_connection_warning = { $connection }只有部分功能正常
alert_sites_behind = 最新的變更尚未傳送到所有場所
alert_site_alarm = 有一道門發出警報
alert_site_offline = 有場所未連線，目前獨立運作
alert_site_door_offline = 有一道門離線
alert_at_sites = 場所：{ $sites }。
