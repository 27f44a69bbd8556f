label_card = 卡號
label_cards = 卡號
label_pin = 開門密碼
label_door = 門
label_group = 門組
label_groups = 門組
label_site = 場所
label_status = 狀態
label_state = 狀態
label_last_seen = 最後出現
label_first_day = 生效日
label_last_day = 到期日
label_hours_from_first_use = 首次使用後有效時數
label_uses_left = 剩餘次數
label_expires = 到期時間
hint_first_day = 留空表示立即生效。
hint_last_day = 到期日當天仍然有效。留空表示沒有期限。
choice_all_doors = 所有的門
never_seen = 從未使用

button_edit = 編輯
button_search = 搜尋
button_show = 顯示
button_print = 列印
button_download_csv = 下載 CSV
link_see_devices = 查看設備
link_see_sites = 查看場所

takes_either = 卡片或密碼
takes_card = 卡片
takes_pin = 密碼
takes_both = 卡片加密碼

count_of_people = { NUMBER($count) } 人
number_with_decimals = { $whole }.{ $fraction }
day_and_month = { $month }月{ $day }日
since_time = 自 { $time } 起

listed_site = 場所「{ $name }」
listed_doors_of_site = 「{ $name }」所有的門
listed_channel = 通道 { $number }

no_doors_yet = 還沒有任何門
connect_a_reader = 管理員可以到「設定」新增門。
nobody_enrolled = 還沒有人員建檔
nobody_found = 找不到人員
safety_notice = 緊急出口和消防連動開門的配線，必須在沒有 Badgewire 時也能運作。柵欄何時放下，必須由柵欄機本身的安全感應線圈控制。
